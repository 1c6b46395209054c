"""One line of a quote or an offer, as every output shows it."""

from dataclasses import dataclass, field
from decimal import Decimal
from typing import Any

from django.utils.translation import gettext as _

from catalog.snapshot import PartData
from quotes import money
from quotes.documents import offered
from quotes.links.drift import Drift, line_of


def verdict_word(verdict: str) -> str:
    return {"pass": _("Pass"), "confirm": _("Confirm"), "fail": _("Fail")}.get(verdict, _("Not sized"))


@dataclass(frozen=True)
class Item:
    number: int
    line: dict[str, Any]
    part: dict[str, Any]  # empty for a line with no code
    today: PartData | None
    drift: Drift | None
    unit_price: Decimal | None
    steps: int = 0  # the length of its working
    terms: offered.LineTerms = field(default_factory=offered.LineTerms)

    @property
    def order_line(self) -> str:
        return self.line["order_line"] or _("(description erased)")

    @property
    def name(self) -> str:
        return self.line["code"] or self.order_line

    @property
    def verdict(self) -> str:
        return str(self.line["sizing"]["verdict"]) if self.line["sizing"] else ""

    @property
    def verdict_word(self) -> str:
        """Empty on an offer's own line that has no duty."""
        return verdict_word(self.verdict) if self.verdict or not self.terms.is_own else ""

    @property
    def objections(self) -> list[str]:
        """Why a substitute does not pass. The customer did not choose it, so this stands beside its price."""
        return list(self.line["sizing"]["reasons"]) if self.terms.is_substitute and self.verdict else []

    @property
    def verdicts(self) -> list[tuple[str, str]]:
        """The verdicts of part and connection, each after its label. Earlier quotes and companion parts have none."""
        sizing = self.line["sizing"] or {}
        if not sizing.get("connection_verdict"):
            return []
        return [(_("Part"), sizing["part_verdict"]), (_("Connection"), sizing["connection_verdict"])]

    @property
    def written_verdicts(self) -> str:
        return " · ".join(f"{label}: {verdict_word(verdict)}" for label, verdict in self.verdicts)

    @property
    def is_overturned(self) -> bool:
        return self.drift is not None and self.drift.verdict not in ("", self.verdict)

    @property
    def since_tone(self) -> str:
        return "fail" if self.is_overturned else "confirm"

    @property
    def since(self) -> str:
        """What has changed, and whether the verdict still holds."""
        if self.drift is None:
            return ""
        if not self.verdict:
            outcome = []
        elif self.drift.verdict == self.verdict:
            outcome = [_("The verdict still holds.")]
        elif self.drift.verdict:
            outcome = [
                _("The verdict no longer holds: today it is “%s”.") % verdict_word(self.drift.verdict),
                *self.drift.reasons,
            ]
        else:
            outcome = [_("The verdict can no longer be checked.")]
        return " ".join([*self.drift.changes, *self.drift.by_rules, *outcome])

    @property
    def amount(self) -> Decimal | None:
        if self.unit_price is None:
            return None
        return money.line_amount(self.unit_price, self.line["quantity"], self.terms.discount_percent)

    @property
    def discount_text(self) -> str:
        return money.percent(self.terms.discount_percent) if self.terms.discount_percent else ""

    @property
    def unit_price_text(self) -> str:
        return "" if self.unit_price is None else money.written(self.unit_price)

    @property
    def amount_text(self) -> str:
        return _("price on request") if self.amount is None else money.written(self.amount)

    @property
    def duty_url(self) -> str:
        return line_of(self.line, self.today).duty_url
