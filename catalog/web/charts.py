"""Line charts as SVG that needs no script or style sheet."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from html import escape

from django.utils.html import format_html, format_html_join
from django.utils.safestring import SafeString
from django.utils.translation import gettext as _

from catalog.figures import rounded

Point = tuple[float, float]

INK, MUTED, GRID, ALERT = "#1c2733", "#52606d", "#e3e8ee", "#b3261e"
COLOURS = ("#0b5cad", "#b45309", "#0a6b3d", "#8b3a9e", "#b3261e", "#1c2733")
WIDTH, LEFT, TOP, BOTTOM = 480, 50, 28, 42
LABEL_HEIGHT = 14


@dataclass(frozen=True)
class Line:
    points: Sequence[Point]
    label: str = ""
    colour: str = COLOURS[0]
    dots: bool = False
    dashed: bool = False


@dataclass(frozen=True)
class Axis:
    title: str
    ticks: Sequence[float]
    log: bool = False

    def share(self, value: float) -> float:
        """How far along the axis a value lies, from 0 to 1."""
        return self.places([value], 0, 1)[0]

    def places(self, values: Iterable[float], start: float, end: float) -> list[float]:
        """Where values lie if the axis runs from `start` to `end`. One beyond it stays at its end."""
        low, high = self.ticks[0], self.ticks[-1]
        held = [low if value < low else high if value > high else value for value in values]
        if self.log:
            held, low, high = list(map(math.log, held)), math.log(low), math.log(high)
        scale = (end - start) / (high - low)
        return [start + (value - low) * scale for value in held]


def log_axis(title: str, values: Sequence[float]) -> Axis:
    """
    >>> log_axis("", [250, 4000]).ticks
    [200.0, 500.0, 1000.0, 2000.0, 5000.0]
    """
    low, high = min(values) / 1.02, max(values) * 1.02
    steps = (1, 2, 5) if high / low < 1000 else (1,)
    powers = range(math.floor(math.log10(low)), math.ceil(math.log10(high)) + 1)
    ticks = [float(f"{step}e{power}") for power in powers for step in steps]
    first = max(tick for tick in ticks if tick <= low)
    last = min(tick for tick in ticks if tick >= high)
    return Axis(title, [tick for tick in ticks if first <= tick <= last], log=True)


def linear_axis(title: str, values: Sequence[float], least_span: float = 0.01) -> Axis:
    """
    >>> linear_axis("", [94, 106.4]).ticks
    [90.0, 95.0, 100.0, 105.0, 110.0]
    """
    margin = max(least_span - (max(values) - min(values)), 0) / 2
    low, high = min(values) - margin, max(values) + margin
    power = math.floor(math.log10((high - low) / 5))
    step = next(size for digit in (1, 2, 5, 10) if (size := digit * 10.0**power) >= (high - low) / 5)
    return Axis(title, [round(index * step, 12) for index in range(math.floor(low / step), math.ceil(high / step) + 1)])


@dataclass(frozen=True)
class _Plot:
    x: Axis
    y: Axis
    right: float
    bottom: float

    def at(self, point: Point) -> Point:
        return round(self.across([point[0]])[0], 1), round(self.up([point[1]])[0], 1)

    def across(self, values: Iterable[float]) -> list[float]:
        return self.x.places(values, LEFT, self.right)

    def up(self, values: Iterable[float]) -> list[float]:
        return self.y.places(values, self.bottom, TOP)


def chart(
    title: str, x: Axis, y: Axis, lines: Sequence[Line], mark: Line | None = None, height: int = 260
) -> SafeString:
    """Draw a line chart as SVG. `mark` is one labelled point, and labelled lines are named at the right edge."""
    longest = max((len(line.label) for line in lines), default=0)
    plot = _Plot(x, y, WIDTH - 26 - 8 * min(longest, 18), height - BOTTOM)
    drawn = "".join([_line(plot, line) for line in lines])
    labelled = [line for line in lines if line.label]
    return SafeString(
        f'<svg xmlns="http://www.w3.org/2000/svg" class="chart" viewBox="0 0 {WIDTH} {height}" role="img"'
        f' aria-label="{escape(title)}" font-family="Inter, system-ui, sans-serif" font-size="13">'
        f"{_frame(plot)}{drawn}{_labels(plot, labelled) if labelled else ''}{_mark(plot, mark) if mark else ''}</svg>"
    )


def _frame(plot: _Plot) -> str:
    xs, ys = plot.across(plot.x.ticks), plot.up(plot.y.ticks)
    grid = [f"M{x:.1f} {TOP}V{plot.bottom}" for x in xs] + [f"M{LEFT} {y:.1f}H{plot.right}" for y in ys]
    texts = [
        *[(x, plot.bottom + 16, "middle", rounded(tick, 6)) for x, tick in zip(xs, plot.x.ticks, strict=True)],
        *[(LEFT - 6, y + 4, "end", rounded(tick, 6)) for y, tick in zip(ys, plot.y.ticks, strict=True)],
        ((LEFT + plot.right) / 2, plot.bottom + 35, "middle", escape(plot.x.title)),
        (4, 13, "start", escape(plot.y.title)),
    ]
    written = [f'<text x="{x:.1f}" y="{y:.1f}" text-anchor="{anchor}">{text}</text>' for x, y, anchor, text in texts]
    return f'<path d="{"".join(grid)}" stroke="{GRID}" fill="none"/><g fill="{MUTED}">{"".join(written)}</g>'


def _line(plot: _Plot, line: Line) -> str:
    xs, ys = zip(*line.points, strict=True)
    placed = list(zip(plot.across(xs), plot.up(ys), strict=True))
    points = " ".join(f"{x:.1f},{y:.1f}" for x, y in placed)
    dots = "".join(f'<circle cx="{x:.1f}" cy="{y:.1f}" r="2.6"/>' for x, y in placed) if line.dots else ""
    return (
        f'<polyline points="{points}" fill="none" stroke="{line.colour}" stroke-width="1.8"'
        f' stroke-dasharray="{"4 4" if line.dashed else "none"}"/><g fill="{line.colour}">{dots}</g>'
    )


def _labels(plot: _Plot, lines: list[Line]) -> SafeString:
    """Draw each line's label level with its end, moved up where it would cover the one below."""
    placed = []
    level = math.inf
    for line in sorted(lines, key=lambda line: line.points[-1][1]):
        x, y = plot.at(line.points[-1])
        level = min(y, level - LABEL_HEIGHT)
        placed.append((line.colour, x, y, plot.right + 4, level, plot.right + 7, level + 4, line.label))
    return format_html_join(
        "",
        '<path d="M{1} {2}L{3} {4}" stroke="{0}" stroke-opacity=".35" stroke-dasharray="1 3"/>'
        '<text x="{5}" y="{6}" fill="{0}">{7}</text>',
        placed,
    )


def _mark(plot: _Plot, mark: Line) -> SafeString:
    x, y = plot.at(mark.points[0])
    side = -1 if x > (LEFT + plot.right) / 2 else 1
    return format_html(
        '<path d="M{0} {1}m-6 0l6 -6l6 6l-6 6z" fill="{2}" stroke="#fff"/>'
        '<text x="{3}" y="{4}" text-anchor="{5}" fill="{2}" font-weight="600">{6}</text>',
        x,
        y,
        mark.colour,
        x + 10 * side,
        y + 16 if y < plot.bottom - 20 else y - 8,
        "end" if side < 0 else "start",
        mark.label,
    )


def rating_chart(title: str, ratings: Sequence[Line], duty: Line | None = None) -> SafeString:
    """Torque over speed on log-log axes. Below its first printed speed a rating stays level."""
    points = [point for line in (*ratings, *([duty] if duty else ())) for point in line.points]
    slowest = min(line.points[0][0] for line in ratings)
    x = log_axis(_("Speed, rpm"), [max(speed, slowest / 10) for speed, _torque in points])
    y = log_axis(_("Torque, Nm"), [torque for _speed, torque in points])
    level = [
        Line([(x.ticks[0], line.points[0][1]), line.points[0]], colour=line.colour, dashed=True) for line in ratings
    ]
    return chart(title, x, y, [*level, *ratings], duty, height=max(260, 90 + 22 * len(ratings)))
