"""The names and limits that staff give with a maker's workbook."""

from typing import Any

from django import forms
from django.core.exceptions import ValidationError
from django.http import QueryDict
from django.utils.text import capfirst, slugify
from django.utils.translation import gettext_lazy as _

from catalog import figures, snapshot
from catalog.makers.intake import Intake, is_undone
from catalog.makers.limits import series_name
from catalog.makers.saving import Settings
from catalog.models import Method
from catalog.models.checks import one_line
from catalog.rules import guidance
from catalog.terms import Bearing, Form
from catalog.web.fields import NumberField

_UNSTATED = "unstated"
# Each limit's range and unit.
_LIMITS = {
    "max_angle_deg": (1, 89, "°"),
    "max_speed_rpm": (20, 100_000, "rpm"),
    "speed_angle_limit": (500, 1_000_000, ""),
    "temperature_min_c": (-273, 1000, "°C"),
    "temperature_max_c": (-273, 1000, "°C"),
    "max_bend_deg": (1, 178, "°"),
    "double_factor": (0.1, 1, ""),
}
_OF_DOUBLES = ("max_bend_deg", "double_factor")
_LONGEST_SLUG = 50


class MakerForm(forms.Form):
    maker = forms.CharField(label=_("Maker"), max_length=40, validators=[one_line])
    name = forms.CharField(label=_("Series"), max_length=59, validators=[one_line])
    bearing = forms.ChoiceField(
        label=_("Bearings"), choices=[("", _("Choose…")), *Bearing.choices, (_UNSTATED, _("The maker does not say"))]
    )
    mark = forms.ChoiceField(
        label=_("Decimal mark"),
        choices=[
            ("", _("Choose…")),
            (".", _("Point: 1.500 is one and a half")),
            (",", _("Comma: 1,500 is one and a half")),
        ],
        required=False,
    )
    withdraw_missing = forms.BooleanField(label=_("Withdraw the rows that are missing from the file"), required=False)
    confirmed = forms.BooleanField(
        label=_("I have checked the units, the ratings' angle and the factors against the maker's sheet."),
        error_messages={"required": _("Check the reading, and tick this box.")},
    )

    def __init__(self, intake: Intake, post: QueryDict | None, codes: list[str]) -> None:
        """The form is bound to what was sent, or to what is remembered if no question is left."""
        self.intake = intake
        initial = _initial(intake, codes)
        sent = post.dict() if post is not None else {"confirmed": "on"} if intake.is_certain else None
        super().__init__(None if sent is None else initial | sent, initial=initial, label_suffix="")
        if intake.series and not intake.is_retry:
            del self.fields["maker"], self.fields["name"]
        if not intake.edition or intake.is_retry:
            del self.fields["withdraw_missing"]
        has_doubles = any(reading.use == Form.DOUBLE for reading in intake.readings)
        for name, (low, high, unit) in _LIMITS.items():
            if has_doubles or name not in _OF_DOUBLES or name in intake.limits:
                label = capfirst(Method._meta.get_field(name).verbose_name)  # type: ignore[union-attr]
                self.fields[name] = NumberField(low, high, unit=unit, label=label, help_text=_if_empty(name))
        for name, stated in intake.limits.items():
            words = {"place": stated.sentence.place, "text": stated.sentence.text[:200]}
            self.fields[name].help_text = _("From %(place)s: “%(text)s”") % words

    def limits(self) -> list[forms.BoundField]:
        return [self[name] for name in _LIMITS if name in self.fields]

    def clean(self) -> dict[str, Any]:
        data = self.cleaned_data
        if "maker" in data and "name" in data:
            if data["maker"].casefold() not in data["name"].casefold():
                data["name"] = f"{data['maker']} {data['name']}"
            data["slug"] = slugify(data["name"].replace("/", " "))[:_LONGEST_SLUG].strip("-")
            other = snapshot.current().series.get(data["slug"])
            if not data["slug"]:
                raise ValidationError({"name": _("Use some Latin letters or digits, for the series' address.")})
            if other and not is_undone(other) and not self.intake.series:
                raise ValidationError(
                    {"name": _("There is already a series %s. Choose another name.") % other.record.name}
                )
        return data

    def settings(self) -> Settings:
        data, series = self.cleaned_data, self.intake.series
        return Settings(
            slug=series.record.slug if series else data["slug"],
            name=data.get("name") or (series.record.stored("name") if series else ""),
            maker=data.get("maker") or (series.record.maker if series else ""),
            bearing="" if data["bearing"] == _UNSTATED else data["bearing"],
            limits={name: data[name] for name in _LIMITS if name in self.fields},
            withdraw_missing=data.get("withdraw_missing", False),
            offer_again=self.intake.is_retry,
        )


def _initial(intake: Intake, codes: list[str]) -> dict[str, Any]:
    """What is stored, and over it what the workbook states anew. So a limit that staff corrected stays corrected."""
    values: dict[str, Any] = {"name": series_name(intake.readings, codes)}
    if series := intake.series:
        values = {"maker": series.record.maker, "name": series.record.stored("name")}
        values["bearing"] = series.record.bearing or _UNSTATED
        values |= {name: getattr(series.method, name, None) for name in _LIMITS}
        has_doubles = any(table.record.form == Form.DOUBLE and table.rows for table in series.tables)
        if series.method and series.method.double_factor == 1 and (series.method.ask_on_double or not has_doubles):
            del values["double_factor"]  # it is the default, and no figure of the maker's
    before = intake.edition.limits if intake.edition and not intake.is_retry else {}
    values |= {name: one.value for name, one in intake.limits.items() if one.value != before.get(name)}
    return {name: figures.to_type(value) if isinstance(value, int | float) else value for name, value in values.items()}


def _if_empty(name: str) -> str:
    if name == "speed_angle_limit":
        limits = {
            "plain": figures.rounded(guidance.PLAIN_SPEED_ANGLE),
            "needle": figures.rounded(guidance.NEEDLE_SPEED_ANGLE),
        }
        message = _(
            "If empty, our general guidance applies, and says so: %(needle)s for needle bearings, else %(plain)s."
        )
        return message % limits
    if name == "double_factor":
        return str(_("If empty, a double with no rating of its own never passes."))
    if name == "max_angle_deg":
        return str(_("If empty, a part with no angle of its own never passes."))
    return ""
