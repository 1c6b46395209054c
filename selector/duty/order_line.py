"""The line that orders a sized part."""

from collections.abc import Iterator

from django.utils.translation import gettext as _

from catalog.figures import listed, rounded
from catalog.parts.order_line import makers_code
from catalog.snapshot import PartData
from catalog.terms import Hub
from selector.sizing.judge import Judgement
from selector.sizing.selection import bores_to_order
from selector.sizing.whirl import tube_name
from selector.wording import say


def depends_on_duty(judgement: Judgement) -> bool:
    """Whether the duty can change a part's order line. If not, the line is the same for every duty."""
    fit = judgement.duty.fit
    return judgement.build is not None or fit.bore_mm is not None or fit.hub is not None


def _has_special_bores(part: PartData, judgement: Judgement) -> bool:
    if judgement.duty.fit.second_bore_mm is None:
        return False
    variant = next(variant for variant in judgement.joint.variants if variant.code == part.code)
    return bores_to_order(judgement.joint, variant, judgement.duty.fit)


def is_made_to_order(part: PartData, judgement: Judgement) -> bool:
    build = judgement.build
    is_special = bool(build and (build.larger_tube or (build.length and build.length.to_order)))
    return is_special or _has_special_bores(part, judgement)


def order_line(part: PartData, judgement: Judgement) -> str:
    """The maker's own code, followed by whatever that code leaves open."""
    code = own = makers_code(part)
    build = judgement.build
    if build and build.length:
        travel = f" + {rounded(build.length.travel_mm, 6)}" if build.length.travel_mm else ""
        code += f" L = {rounded(build.length.closed_mm, 6)}{travel} mm"
    details = list(_hub_details(part, judgement, is_renamed=own != part.code))
    if build and build.larger_tube:
        details.append(_("tube %s mm") % say(tube_name(build.larger_tube)))
    if build and build.balanced_at_rpm:
        details.append(_("balanced at %s rpm") % rounded(build.balanced_at_rpm))
    return listed([code, *details])


def _hub_details(part: PartData, judgement: Judgement, *, is_renamed: bool) -> Iterator[str]:
    fit = judgement.duty.fit
    if _has_special_bores(part, judgement):
        yield _("bores %(one)s and %(other)s mm") % {
            "one": rounded(fit.bore_mm or 0),
            "other": rounded(fit.second_bore_mm or 0),
        }
    elif part.bore_mm and (part.alt_bore_mm or is_renamed):
        yield _("bore %s mm") % rounded(
            part.alt_bore_mm if fit.bore_mm == part.alt_bore_mm and part.alt_bore_mm else part.bore_mm
        )
    if fit.hub == Hub.KEYED != part.hub and fit.hub in part.hubs:
        yield _("with keyway")
    elif is_renamed and part.hub != Hub.ROUND:
        yield _("%s hub") % Hub(part.hub).label.lower()
