"""Table rows as HTML. Each is written once, as a template takes too long over thousands of cells."""

from collections.abc import Iterable, Mapping, Sequence
from html import escape

from django.utils.safestring import SafeString
from django.utils.translation import gettext as _

from catalog.browse.listing import Cell, Footnote, Heading, Holds, Line
from catalog.snapshot import loose


def line(headings: Sequence[Heading], cells: Mapping[str, Cell], seen: dict[Cell, Cell] | None = None) -> Line:
    """With `seen`, equal cells of a table are kept once."""
    if seen is not None:
        cells = {name: seen.setdefault(cell, cell) for name, cell in cells.items()}
    codes = (cells[one.name].text for one in headings if one.holds is Holds.CODE and one.name in cells)
    footnotes = tuple(footnote for cell in cells.values() for footnote in cell.footnotes)
    return Line(cells, tuple(map(loose, codes)), footnotes, headings)


def html_of(line: Line) -> str:
    """The first cell heads its row."""
    if not line.html:
        shown = [heading for heading in line.headings if heading.shown]
        line.html = "".join([cell_html(one, line[one.name], heads=one is shown[0]) for one in shown])
    return line.html


def body(lines: Iterable[Line]) -> SafeString:
    return SafeString("".join([f"<tr>{one.html or html_of(one)}</tr>" for one in lines]))


def cell_html(heading: Heading, cell: Cell, *, heads: bool = False) -> str:
    content = _content(heading, cell) + "".join(map(_mark, cell.footnotes))
    if heads:
        return f'<th scope="row">{content}</th>'
    return f'<td class="num">{content}</td>' if heading.is_number else f"<td>{content}</td>"


def _content(heading: Heading, cell: Cell) -> str:
    if not cell.text:
        word = escape(_("not offered") if heading.holds is Holds.CODE else _("unknown"))
        return f'<span class="muted" role="img" aria-label="{word}" title="{word}">–</span>'
    text = escape(cell.text)
    link = f'<a href="{escape(cell.url)}">{text}</a>' if cell.url else text
    if heading.holds is not Holds.CODE:
        return link
    label = escape(_("Compare %s") % cell.text)
    return f'<input type="checkbox" name="code" value="{text}" aria-label="{label}">{link}'


def _mark(footnote: Footnote) -> str:
    kind = footnote.remark.kind
    told = escape(f"{kind.label}. {footnote.text}")
    return f'<a class="mark {kind.value}" href="#{escape(footnote.anchor)}" title="{told}">{escape(footnote.sign)}</a>'
