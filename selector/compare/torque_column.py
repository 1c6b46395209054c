"""The column of the joint list that depends on the request: each joint's rated torque at a speed."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import Any, NamedTuple

from django.utils.translation import gettext as _

from catalog import figures
from catalog.browse import markup
from catalog.browse.index import ExtendedIndex, LineIndex, Listing, Rows
from catalog.browse.listing import UNKNOWN, Cell, Footnotes, Heading, Line, footnotes_of
from catalog.browse.prepared import prepared
from catalog.snapshot import Catalog, PartData
from catalog.terms import Basis
from selector.compare.joint_list import TORQUE
from selector.joints import joints_of
from selector.sizing.data import Joint
from selector.sizing.envelope import own_rating, rating_at


class _Groups(NamedTuple):
    """The listed joints, grouped by their rating over speed. One part stands for each group."""

    by_place: list[PartData]
    rows: dict[PartData, Rows]
    footnote_count: int


def at_speed(catalog: Catalog, listing: Listing, speed_rpm: float | None) -> Listing:
    """The listing with its last column, the rated torque, filled in. Without a speed it is left out."""
    *headings, torque = listing.headings
    if speed_rpm is None:
        return replace(listing, headings=headings)
    heading = replace(torque, label=_("Torque at %s rpm") % figures.written(speed_rpm), shown=True)
    lines = _RatedLines(catalog, listing.index, heading, speed_rpm)
    return replace(
        listing, headings=[*headings, heading], index=ExtendedIndex(listing.index, TORQUE, lines.groups, lines)
    )


@prepared
def _groups(catalog: Catalog, index: LineIndex) -> _Groups:
    joints = joints_of(catalog).by_code
    firsts: dict[tuple, PartData] = {}
    groups = _Groups([], {}, len(footnotes_of(index.lines)))
    for place, line in enumerate(index.lines):
        part = catalog.parts[line["code"].text]
        joint = joints.get(part.code)
        first = firsts.setdefault((part.row.rating, joint and own_rating(joint)), part)
        groups.by_place.append(first)
        groups.rows[first] = groups.rows.get(first, 0) | 1 << place
    return groups


class _RatedLines(Sequence[Line]):
    """A rating is read only when a line that has it is shown, or when the column filters or sorts."""

    def __init__(self, catalog: Catalog, index: LineIndex, heading: Heading, speed_rpm: float) -> None:
        self._lines, self._heading, self._speed_rpm = index.lines, heading, speed_rpm
        self._joints, self._groups = joints_of(catalog).by_code, _groups(catalog, index)
        self._footnotes = Footnotes("joints", first=self._groups.footnote_count + 1)
        self._cells: dict[PartData, Cell] = {}

    def __len__(self) -> int:
        return len(self._lines)

    def __getitem__(self, place: Any) -> Any:
        return markup.extended(self._lines[place], self._heading, self._cell(self._groups.by_place[place]))

    def groups(self) -> Iterator[tuple[Cell, Rows]]:
        return ((self._cell(part), rows) for part, rows in self._groups.rows.items())

    def _cell(self, part: PartData) -> Cell:
        if part not in self._cells:
            self._cells[part] = _torque_cell(part, self._joints.get(part.code), self._speed_rpm, self._footnotes)
        return self._cells[part]


def _torque_cell(part: PartData, joint: Joint | None, speed_rpm: float, footnotes: Footnotes) -> Cell:
    own = rating_at(joint, speed_rpm) if joint else None
    rating, method = part.row.rating, part.series.method
    if own is None or rating is None or method is None:
        return UNKNOWN
    speeds = [speed for speed, _torque in rating.points]
    below = max((speed for speed in speeds if speed <= speed_rpm), default=speeds[0])
    above = min((speed for speed in speeds if speed >= speed_rpm), default=speeds[-1])
    read = dict.fromkeys(("", figures.exact(below), figures.exact(above)))
    notes = tuple(note for at in read for note in footnotes.on(at, rating.remarks, at and _("%s rpm") % at))
    text = figures.written(float(f"{own.value:.4g}"))
    return Cell(f"≥ {text}" if method.basis == Basis.LOWER_BOUND else text, (own.value,), footnotes=notes)
