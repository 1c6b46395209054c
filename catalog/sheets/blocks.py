"""Finds the tables on a page, and tells their headings and data from titles, units, totals and footnotes.

Every filled line of the page is in exactly one block, so that a caller can name all that it passes over.
"""

from dataclasses import dataclass, field
from functools import cached_property
from itertools import pairwise

from catalog.sheets.cells import Line, Page, as_text
from catalog.sheets.headers import MOST_TITLES, IsHeader, known_headers, likely_headers, top_of_titles
from catalog.sheets.lines import cell_at, filled, has_figure, is_lone, is_prose, is_total, is_units, repeats, unit_of
from catalog.values.units import Unit, split_heading


@dataclass
class Block:
    """One table. Its lines keep the page's columns, and are as long as they were in the file."""

    page: Page
    titles: list[Line] = field(default_factory=list)  # all that stands above it
    header: Line | None = None
    units_line: Line | None = None
    lines: list[Line] = field(default_factory=list)
    totals: list[Line] = field(default_factory=list)
    notes: list[Line] = field(default_factory=list)  # footnotes, and sentences between the rows
    repeats: list[Line] = field(default_factory=list)  # the header again, as on each printed page

    @cached_property
    def width(self) -> int:
        """How many columns there are, up to the last filled one."""
        return max((filled(line)[-1] + 1 for line in (self.header, *self.lines) if line), default=0)

    @cached_property
    def headings(self) -> list[str]:
        """One for each column, empty where there is none. A heading that spans two rows stands in the upper one."""
        if not self.header:
            return [""] * self.width
        above = [line for line in self.titles[-1:] if line.number == self.header.number - 1 and not is_lone(line)]
        return [
            as_text(cell_at(self.header, index)) or "".join(cell_at(line, index) for line in above)
            for index in range(self.width)
        ]

    @cached_property
    def units(self) -> list[Unit | None]:
        """Each column's unit, from the units row or else from its heading."""
        below = [unit_of(cell_at(self.units_line, index)) if self.units_line else None for index in range(self.width)]
        return [unit or split_heading(heading)[1] for unit, heading in zip(below, self.headings, strict=True)]

    def column(self, index: int) -> list[str]:
        return [cell_at(line, index) for line in self.lines]


def find_blocks(page: Page, is_header: IsHeader | None = None) -> list[Block]:
    """The page's tables, from the top. Empty rows alone never split one.

    A caller that knows its headings passes `is_header`. Then only such lines start a table, and a page with none gives
    one block with no header. Otherwise a header is told by how it differs from the lines around it.
    """
    lines = page.lines
    starts = known_headers(lines, is_header) if is_header else likely_headers(lines)
    if not starts:
        return [_block(page, [], None, lines)] if lines else []
    tops = [0, *(top_of_titles(lines, start, floor) for floor, start in pairwise(starts))]
    blocks = []
    # What stands above the first header is its titles, unless it is a table of its own that lacks headings.
    if not is_header and sum(has_figure(line) and not is_lone(line) for line in lines[: starts[0]]) > MOST_TITLES:
        tops[0] = top_of_titles(lines, starts[0], 0)
        blocks.append(_block(page, [], None, lines[: tops[0]]))
    for top, start, end in zip(tops, starts, [*tops[1:], len(lines)], strict=True):
        blocks.append(_block(page, lines[top:start], lines[start], lines[start + 1 : end]))
    return blocks


def _block(page: Page, titles: list[Line], header: Line | None, body: list[Line]) -> Block:
    block = Block(page, [*titles], header)
    if header and body and is_units(body[0]):
        block.units_line, body = body[0], body[1:]
    has_columns = bool(header and not is_lone(header)) or 2 * sum(map(is_lone, body)) < len(body)
    for line in body:
        if header and repeats(line, header):
            block.repeats.append(line)
        elif is_total(line):
            block.totals.append(line)
        elif has_columns and is_prose(line):
            (block.notes if header or block.lines else block.titles).append(line)
        else:
            block.lines.append(line)
    return block
