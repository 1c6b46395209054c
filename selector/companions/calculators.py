"""The four calculators: what each asks, how it answers, and what it leaves unchecked."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any
from urllib.parse import urlencode

from django.urls import reverse
from django.utils.translation import gettext_lazy as _

from catalog import figures
from catalog.rules.reading import has_role
from catalog.snapshot import Catalog, SeriesData
from catalog.terms import Form, Role
from selector.companions import circlips, forms, keys, rod_ends, splines
from selector.companions.key_checks import KeyNeed
from selector.companions.outcome import Outcome, Values

if TYPE_CHECKING:
    from django_stubs_ext import StrOrPromise


@dataclass(frozen=True)
class Calculator:
    name: str  # of its URL
    title: "StrOrPromise"
    summary: "StrOrPromise"
    scope: "StrOrPromise"  # what a verdict does and does not cover
    pictured: Form
    form: type[forms.CalculatorForm]
    need: Callable[..., Any]  # takes the form's fields by name
    solve: Callable[[Catalog, Any], Outcome]
    example: Values
    reads: tuple[Form, ...] = ()  # the forms of all parts that it looks at; with none, it may look at any
    reads_rules: tuple[Role, ...] = ()  # the roles that mark the tables of rules which it looks at

    def series_read(self, catalog: Catalog) -> list[SeriesData]:
        """Its answers depend on these series alone, their reference tables included."""
        return [
            series
            for series in catalog.series.values()
            if not self.reads
            or any(table.record.form in self.reads or has_role(table, *self.reads_rules) for table in series.tables)
        ]

    @property
    def url(self) -> str:
        return reverse(self.name)

    @property
    def example_url(self) -> str:
        return self.address(self.example)

    def address(self, values: Values) -> str:
        """Return the address of the calculator's page for these values, leaving out blanks and defaults."""
        written = {name: _written(value) for name, value in values.items()}
        query = urlencode(
            {name: text for name, text in written.items() if text not in ("", self.form.defaults.get(name))}
        )
        return f"{self.url}?{query}" if query else self.url


def _written(value: float | str | bool | None) -> str:
    if value is None or isinstance(value, bool):
        return "true" if value else ""
    return value if isinstance(value, str) else figures.unambiguous(value)


KEY = Calculator(
    name="key",
    title=_("Key and keyway"),
    summary=_("A parallel or Woodruff key for a shaft and torque, with the keyway to cut."),
    scope=_(
        "The pressures are general guidance, not the maker's, for a steel hub that is fixed on its shaft. "
        "They are too high for cast iron, aluminium or plastic, and for a hub that slides. "
        "The strength of the shaft and of the hub's wall is not checked."
    ),
    pictured=Form.PARALLEL_KEY,
    form=forms.KeyForm,
    need=KeyNeed,
    solve=keys.solve,
    example={"shaft_mm": 25, "torque_nm": 100},
    reads=(Form.PARALLEL_KEY, Form.WOODRUFF_KEY),
    reads_rules=(Role.SIZING_FIGURE,),
)
CIRCLIP = Calculator(
    name="circlip",
    title=_("Circlip and groove"),
    summary=_("A retaining ring or E-clip for a shaft or a bore, with the groove to turn."),
    scope=_(
        "Only the fit is checked. No axial load or speed limit is published for these rings, "
        "so ask the maker if the ring takes thrust or turns fast."
    ),
    pictured=Form.CIRCLIP,
    form=forms.CirclipForm,
    need=circlips.CirclipNeed,
    solve=circlips.solve,
    example={"diameter_mm": 25},
    reads=(Form.CIRCLIP,),
)
ROD_END = Calculator(
    name="rod-end",
    title=_("Rod end"),
    summary=_("The smallest male or female rod end that carries a load at a tilt."),
    scope=_(
        "The rating is static, and holds for a radial load along the shank. Thrust along the pin, bending of the "
        "shank and wear are not checked. Make sure that the fork leaves room for the tilt."
    ),
    pictured=Form.ROD_END,
    form=forms.RodEndForm,
    need=rod_ends.RodEndNeed,
    solve=rod_ends.solve,
    example={"load_n": 2500, "load": "alternating", "tilt_deg": 10},
    reads=(Form.ROD_END,),
)
SPLINE = Calculator(
    name="spline",
    title=_("Spline shaft and hubs"),
    summary=_("Splined bar of one profile, and the sleeves and flanged hubs that go on it."),
    scope=_(
        "Parts are matched by profile alone: the hubs have no published tolerances, and no part has a torque rating."
    ),
    pictured=Form.SPLINE_SHAFT,
    form=forms.SplineForm,
    need=splines.SplineNeed,
    solve=splines.solve,
    example={"profile": "21×25"},
    reads=(Form.SPLINE_SHAFT, Form.SPLINE_HUB),
)
CALCULATORS = (KEY, CIRCLIP, ROD_END, SPLINE)
