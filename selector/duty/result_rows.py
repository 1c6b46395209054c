"""The rows of the results table, in words."""

from collections.abc import Iterable
from dataclasses import dataclass
from urllib.parse import quote_plus

from django.urls import reverse
from django.utils.translation import gettext

from catalog.figures import rounded
from catalog.lengths import MILLIMETRES, Lengths
from catalog.parts import describe
from catalog.snapshot import Catalog, PartData
from selector import wording
from selector.duty import links
from selector.duty.links import Link
from selector.duty.listing import Size
from selector.duty.order_line import drive_line
from selector.engineering.units import NEWTON_METRES
from selector.sizing.connection import Connector
from selector.sizing.data import Method
from selector.sizing.drives import Drive, drive_of
from selector.sizing.judge import Judgement
from selector.sizing.working import CHECK_TITLES, Check, Verdict, within


@dataclass(frozen=True)
class HubLink(Link):
    verdict: Verdict = Verdict.FAIL


@dataclass(frozen=True)
class ResultRow:
    code: str
    judgement: Judgement
    working_url: str
    add_url: str  # empty for a part that fails
    variants: list[Link]
    bore: str
    percent_used: int | None
    life: str
    reasons: str  # for the part's own verdict
    load: str
    tags: list[str]
    order_line: str
    verdict: Verdict = Verdict.FAIL  # the worse of part and connection
    connection_verdict: Verdict = Verdict.FAIL
    connection_reasons: str = ""
    is_as_stocked: bool = False  # it is on offer and not made to order, so its list price holds


@dataclass(frozen=True)
class Smaller:
    """A size that does not pass, and why: the one just below the best, or the nearest of a series that fails."""

    code: str
    judgement: Judgement
    working_url: str
    reasons: str
    verdict: Verdict = Verdict.FAIL
    deciding: tuple[Check, ...] = ()

    def message(self) -> str:
        return wording.say(self.deciding[0].message)


@dataclass(frozen=True)
class SeriesResult:
    method: Method
    rows: list[ResultRow]
    size_count: int
    is_open: bool
    toggle_url: str
    smaller: Smaller | None
    folded: Smaller | None = None  # where every size fails, shown in place of the rows


class RowWriter:
    """Words the sizes of one duty. `query` is that duty's."""

    def __init__(self, catalog: Catalog, query: str, connector: Connector, lengths: Lengths = MILLIMETRES) -> None:
        self._catalog, self._connector, self._lengths = catalog, connector, lengths
        self._working_url = f"{reverse('working')}?{query}&code="
        self._add_url = links.adder(query, kit="1")

    def _drive(self, size: Size) -> Drive:
        return drive_of(size.judgement, size.variants[0], self._connector)

    def smaller(self, size: Size) -> Smaller:
        deciding, url = self._drive(size).deciding, self._working_url + quote_plus(size.code)
        return Smaller(size.code, size.judgement, url, _titles(deciding), size.verdict, tuple(deciding))

    def row(self, size: Size) -> ResultRow:
        judgement, drive, parts = size.judgement, self._drive(size), self._catalog.parts
        part, connection, is_offered = parts[size.code], drive.connection, size.verdict is not Verdict.FAIL
        is_special = is_offered and drive.made_to_order
        has_length = is_offered and judgement.build and judgement.build.length
        return ResultRow(
            code=size.code,
            judgement=judgement,
            working_url=self._working_url + quote_plus(size.code),
            add_url=self._add_url(size.code) if is_offered else "",
            variants=[_hub(parts[one.code], own) for one, own in zip(size.variants, size.verdicts, strict=True)],
            bore=_bore(part, drive, self._lengths),
            percent_used=_percent(judgement),
            life=wording.life(judgement.life) if judgement.life else "",
            reasons=_titles(judgement.deciding),
            load=_load(judgement),
            tags=_tags(judgement, self._lengths) + ([gettext("made to order")] if is_special else []),
            order_line=drive_line(part, drive) if has_length else "",
            verdict=size.verdict,
            connection_verdict=connection.verdict,
            connection_reasons=_titles(c for c in connection.checks if c.verdict == connection.verdict != Verdict.PASS),
            is_as_stocked=is_offered and not is_special,
        )


def _hub(part: PartData, verdict: Verdict) -> HubLink:
    return HubLink(describe.hub(part) if part.variant.hub else part.variant.meaning, part.url, part.code, verdict)


def _bore(part: PartData, drive: Drive, lengths: Lengths) -> str:
    """The bores as ordered. A flanged part has none of its own."""
    if drive.judgement.joint.flange_mm:
        return "–"
    if drive.judgement.duty.fit.bore_mm is None:
        return lengths.bores(part) if lengths.inches else describe.bore(part)
    return gettext(" and ").join(dict.fromkeys(lengths.number(end.bore_mm or 0) for end in drive.ends))


def _titles(checks: Iterable[Check]) -> str:
    return ", ".join(dict.fromkeys(gettext(CHECK_TITLES[check.name]) for check in checks))


def _tags(judgement: Judgement, lengths: Lengths) -> list[str]:
    tags = [gettext("quick release")] if judgement.joint.quick_release else []
    if flange := judgement.joint.flange_mm:
        tags.append(gettext("flange Ø %s") % lengths.marked(flange))
    return tags


def _load(judgement: Judgement) -> str:
    if damage := judgement.damage:
        return gettext("phase %s wears it most") % (damage.index(max(damage)) + 1)
    amount, rated = judgement.duty.amount, judgement.rated_torque_nm
    unit = "Nm" if amount.is_power else amount.unit
    required = f"{rounded(judgement.required_torque_nm / NEWTON_METRES[unit])} {unit}"
    if rated is None:
        return gettext("%s required") % required
    torques = {"required": required, "rated": f"{rounded(rated / NEWTON_METRES[unit])} {unit}"}
    return gettext("%(required)s of %(rated)s") % torques


def _percent(judgement: Judgement) -> int | None:
    """Return the percentage of the rating that is used: rounded, but never down to 100 for an overloaded part."""
    if judgement.used is None:
        return None
    return max(round(100 * judgement.used), 0 if within(judgement.used, 1) else 101)
