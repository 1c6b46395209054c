"""The line that orders a sized part."""

from collections.abc import Iterator

from django.utils.translation import gettext as _

from catalog.figures import listed, rounded
from catalog.parts.order_line import makers_code
from catalog.snapshot import PartData
from catalog.terms import Hub
from selector.sizing.drives import Drive, ends_of, is_special
from selector.sizing.ends import BORED, Ends
from selector.sizing.judge import Judgement
from selector.sizing.on_request import requests
from selector.sizing.whirl import tube_name
from selector.sizing.working import Verdict
from selector.wording import say, shaft_size


def depends_on_duty(judgement: Judgement) -> bool:
    """Whether the duty can change a part's order line."""
    joint, duty = judgement.joint, judgement.duty
    if judgement.build is not None or duty.fit.bore_mm is not None or duty.fit.hub is not None:
        return True
    return joint.flange_mm is not None or any(requests(joint, duty))


def _ends(part: PartData, judgement: Judgement) -> Ends:
    variant = next(variant for variant in judgement.joint.variants if variant.code == part.code)
    return ends_of(judgement.joint, variant, judgement.duty.fit)


def is_made_to_order(part: PartData, judgement: Judgement) -> bool:
    return is_special(judgement, _ends(part, judgement))


def order_line(part: PartData, judgement: Judgement) -> str:
    """The maker's own code, followed by whatever that code leaves open.

    A keyway that is cut on request is ordered only if the duty names a shaft or a keyed hub. `drive_line` always does.
    """
    fit = judgement.duty.fit
    return _line(part, judgement, _ends(part, judgement), is_fitted=fit.bore_mm is not None or fit.hub is not None)


def drive_line(part: PartData, drive: Drive) -> str:
    """The order line of the part as its connection was judged."""
    return _line(part, drive.judgement, drive.ends, is_fitted=True)


def _line(part: PartData, judgement: Judgement, ends: Ends, *, is_fitted: bool) -> str:
    code = own = makers_code(part)
    build, duty = judgement.build, judgement.duty
    if build and build.length:
        travel = f" + {rounded(build.length.travel_mm, 6)}" if build.length.travel_mm else ""
        code += f" L = {rounded(build.length.closed_mm, 6)}{travel} mm"
    is_renamed = own != part.code
    details = [*_bores(part, ends, is_renamed=is_renamed), *_hub(part, ends, is_renamed, is_fitted)]
    if is_fitted and build and not build.length and duty.span and judgement.verdict != Verdict.FAIL:
        lengths = _(" to ").join(dict.fromkeys(rounded(length, 6) for length in duty.span))
        details.append(_("%s mm long in service") % lengths)
    if build and build.larger_tube:
        details.append(_("tube %s mm") % say(tube_name(build.larger_tube)))
    if build and build.balanced_at_rpm:
        details.append(_("balanced at %s rpm") % rounded(build.balanced_at_rpm))
    if judgement.joint.flange_mm:
        details.append(_("working angle %s°") % rounded(duty.angle_deg))
    return listed([code, *details, *map(say, requests(judgement.joint, duty))])


def _bores(part: PartData, ends: Ends, *, is_renamed: bool) -> Iterator[str]:
    first, second = ends
    if BORED not in (first.made, second.made):
        if part.bore_mm and (part.alt_bore_mm or is_renamed):
            yield _("bore %s mm") % rounded(first.bore_mm or 0 if part.alt_bore_mm else part.bore_mm)
    elif first.bore_mm == second.bore_mm:
        yield _("both ends bored to %s") % shaft_size(first.bore_mm or 0, inch=first.is_inch)
    elif first.is_inch or second.is_inch:
        one, other = (shaft_size(end.bore_mm or 0, inch=end.is_inch) for end in ends)
        yield _("bores %(one)s and %(other)s") % {"one": one, "other": other}
    else:
        one, other = (rounded(end.bore_mm or 0, 6) for end in ends)
        yield _("bores %(one)s and %(other)s mm") % {"one": one, "other": other}


def _hub(part: PartData, ends: Ends, is_renamed: bool, is_fitted: bool) -> Iterator[str]:
    is_keyed = ends[0].hub == ends[1].hub == Hub.KEYED
    if is_fitted and is_keyed and part.hub != Hub.KEYED:
        yield _("with keyway")
    elif is_renamed and part.hub != Hub.ROUND:
        yield _("%s hub") % Hub(part.hub).label.lower()
    if is_fitted and is_keyed and part.table.quick_release:
        yield _("keyway at both ends")
    if is_keyed and any(end.is_inch for end in ends):
        yield (
            _("inch keyways to ANSI B17.1")
            if all(end.is_inch for end in ends)
            else _("the inch bore's keyway to ANSI B17.1")
        )
