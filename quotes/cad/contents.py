"""What a quote's ZIP holds. It takes nothing that a person typed, and not the quote's link."""

import json
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Any

from django.utils.translation import gettext as _

from catalog import drawings, solids
from catalog.figures import rounded
from catalog.parts.copies import Copy, part_from
from catalog.snapshot import Catalog, PartData
from catalog.views.drawings import file_stem
from quotes.cad import earlier
from quotes.documents.offered import Shown

MOST_MODELS = 50  # different parts with a STEP and a DXF in one ZIP
_LONGEST_STEM = 80


@dataclass(frozen=True, slots=True)
class Source:
    """All that one line's files depend on."""

    number: int
    code: str = ""  # none for a line that is only described
    order_line: str = ""
    svg: str = ""
    copy: Copy | None = None  # None if the quote did not keep the figures, and they have changed
    order: dict[str, Any] | None = None


def sources(catalog: Catalog, lines: Sequence[Shown], first: int) -> Iterator[Source]:
    for number, (line, part, *_rest) in enumerate(lines[first - 1 :], start=first):
        if not part:
            yield Source(number)
            continue
        kept = (part["cad"], line["cad"]) if "cad" in part else earlier.todays(catalog, part, line)
        yield Source(number, line["code"], line["order_line"], part["drawing"], *(kept or (None, None)))


def plan(catalog: Catalog, name: str, lines: Sequence[Source], *, with_solids: bool) -> bytes:
    """The data for `zipping.zipped`."""
    first_with: dict[str, Source] = {}
    entries, models, rest = [], 0, ""
    for line in lines:
        entry: dict[str, Any] = {"files": {}, "model": "", "rest": _rest(line.number)}
        entry["stem"] = stem = f"{line.number:03}-{file_stem(line.code)[:_LONGEST_STEM]}"
        entry["text"] = text = [f"{line.number}. {line.order_line or _('No catalogue part, and so no files.')}"]
        entries.append(entry)
        if not line.code:
            continue
        if (twin := first_with.setdefault(repr((line.code, line.svg, line.copy, line.order)), line)) is not line:
            text.append(_("The files are those of line %s.") % twin.number)
        elif not line.svg:
            text.append(_("Too few of its dimensions are published to draw it."))
        else:
            entry["files"][f"{stem}.svg"] = line.svg
            if line.copy is None:
                text.append(_("Its figures have changed since this quote was made, so it has no STEP and no DXF."))
            elif (models := models + 1) > MOST_MODELS:
                rest = rest or entry["rest"]
            else:
                _add_cad(entry, part_from(catalog, line.copy), line, with_solids=with_solids)
    heading = [_("%s: solids and drawings") % name, _("They are in mm, and have the figures that the quote froze.")]
    heading += [] if with_solids else [_("This site does not make 3D models, so there are only drawings.")]
    failed = _("Its solid could not be made.")
    return json.dumps({"heading": "\n".join(heading), "entries": entries, "rest": rest, "failed": failed}).encode()


def _rest(number: int) -> str:
    message = _(
        "INCOMPLETE: one ZIP has room for only so many solids. For those from line %(number)s on, "
        "download it again with from_line=%(number)s in its address, as in cad.zip?from_line=%(number)s"
    )
    return message % {"number": number}


def _add_cad(entry: dict[str, Any], part: PartData, line: Source, *, with_solids: bool) -> None:
    assert line.copy and line.order
    ordered = drawings.Ordered(**line.order["ordered"]) if line.order["ordered"] else None
    try:
        drawing = drawings.draw(part, ordered)
    except drawings.BadOrder:
        drawing, ordered = drawings.draw(part), None
        entry["text"].append(_("It is drawn as stocked, and not as ordered."))
    if drawing is None:
        return
    entry["files"][f"{entry['stem']}.dxf"] = drawings.dxf(drawing).decode()
    if with_solids and (model := _model(part, ordered, line.order["angle_deg"], line.copy["largest_angle_deg"])):
        entry["model"] = model.to_bytes().decode()
        bend = _("The solid is bent by %s°, as its duty asks.") % rounded(model.angle_deg)
        entry["text"] += [bend if model.angle_deg else _("The solid is straight.")] if line.order["angle_deg"] else []
        entry["text"] += model.notes


def _model(
    part: PartData, ordered: drawings.Ordered | None, angle: float, largest: float | None
) -> solids.Model | None:
    """Bent as its duty asks, or straight if it cannot bend so far."""
    try:
        return solids.describe(part, ordered, solids.Fitted(angle, "Z", largest))
    except drawings.BadOrder:
        return solids.describe(part, ordered, solids.Fitted(0, "Z", largest))
