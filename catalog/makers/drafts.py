"""The readings of a workbook as the tables that would be stored, in our units. Nothing here writes."""

import math
from dataclasses import dataclass, field

from django.core.exceptions import ValidationError
from django.utils.translation import gettext as _
from django.utils.translation import override

from catalog import figures
from catalog.makers import words
from catalog.makers.cells import TOLERANCE, Figures, has_footnote, readings_of, short, speed_of
from catalog.makers.columns import OTHER, RATING, SIZE, Meaning, letter_of
from catalog.makers.factors import Points, check_rated_angle, read_factors
from catalog.makers.proposals import ANGLE, LIFE, Reading
from catalog.makers.sizes import Sized, Ties
from catalog.models import Column, Table
from catalog.models.ratings import sizes_text
from catalog.models.tables import KEY_HEADING
from catalog.sheets.cells import Line, Unreadable, as_text, is_unknown
from catalog.snapshot import SeriesData
from catalog.tables.report import Report
from catalog.terms import ANGLE_KINDS, Form, Hub, Kind, Role, unit_of
from catalog.values.reading import read
from catalog.values.units import UNITS, Quantity

# Stored in English, as the shipped tables are. The catalogue's own Spanish has them.
_TITLES: dict[str, str] = {
    Form.SINGLE: "Single joints",
    Form.DOUBLE: "Double joints",
    Form.SHAFT: "Drive shafts",
    Kind.RATINGS: "Torque ratings",
    Kind.ANGLE_K: "Angle factor K",
    Kind.ANGLE_F: "Angle factor F",
    Kind.LIFE_D: "Life factor D",
}
_CODE_MEANINGS: dict[str, str] = {
    Hub.ROUND: "Round bore",
    Hub.KEYED: "Bore with keyway",
    Hub.SQUARE: "Square bore",
    Hub.HEXAGON: "Hexagon bore",
}
_LONGEST_LETTER = 36


@dataclass
class Draft:
    """One table, unsaved. Each line starts with its size, angle or life."""

    record: Table
    place: str
    reading: Reading | None = None
    columns: list[Column] = field(default_factory=list)
    speeds: list[int] = field(default_factory=list)
    lines: list[Line] = field(default_factory=list)
    points: Points = field(default_factory=list)


@dataclass
class Drafts:
    reader: Figures
    stored: SeriesData | None = None
    by_number: bool = True
    adds_tables: bool = True
    tables: list[Draft] = field(default_factory=list)
    report: Report = field(default_factory=Report)
    passed_over: list[str] = field(default_factory=list)
    guessed: list[tuple[str, str]] = field(default_factory=list)  # see `Ties`
    unrated: list[str] = field(default_factory=list)  # sizes
    missing: list[str] = field(default_factory=list)  # the codes on offer that its tables no longer have
    _slugs: set[str] = field(default_factory=set)
    _rows: dict[Sized, Line] = field(default_factory=dict)

    def of_kind(self, *kinds: str) -> list[Draft]:
        return [draft for draft in self.tables if draft.record.kind in kinds]

    @property
    def codes(self) -> list[str]:
        return [code for row in self._rows for code in row.codes]

    @property
    def rates_its_doubles(self) -> bool:
        """Whether the workbook prints ratings for its double joints, and none of them takes a single's."""
        doubles = [row for row in self._rows if row.form == Form.DOUBLE]
        return any(row.is_named for row in doubles) and all(row.is_named for row in doubles if row.is_rated)

    def read(self, readings: list[Reading]) -> None:
        self._slugs = {reading.slug for reading in readings if reading.use}
        self._slugs |= {table.record.slug for table in (self.stored.tables if self.stored else ()) if table.rows}
        for reading in readings:
            with self.report.checking(reading.source.place):
                if reading.is_parts:
                    self._parts(reading)
                elif reading.use in (ANGLE, LIFE):
                    self._factors(reading)
        stored = self._stored_rows()
        self.missing = [row.codes[0] for row in stored if row.table in {own.table for own in self._rows}]
        ties = Ties([*self._rows, *stored], self.by_number)
        rated = [reading for reading in readings if reading.having(RATING)]
        # Ratings that name a form go first, so that those of the whole series take what is left.
        for reading in sorted(rated, key=lambda reading: not (reading.is_parts or reading.form_named)):
            with self.report.checking(reading.source.place):
                self._ratings(reading, ties)
        ties.set_apart()
        for row, line in self._rows.items():
            line.cells[0] = row.size
        self.guessed = ties.guessed
        self.unrated = [row.size for row in self._rows if not row.is_rated and (rated or not self.stored)]
        self._rated_angles(rated)

    def _draft(self, reading: Reading | None, kind: str, form: str = "") -> Draft:
        """Start a table: the one that this reading went into before, or else one under a free name."""
        slug = reading.slug if reading else ""
        if reading and reading.is_parts and kind == Kind.RATINGS:
            slug = f"{slug}-ratings"
        stem = form or ("angle-factor" if kind in ANGLE_KINDS else "life-factor" if kind == Kind.LIFE_D else kind)
        names = (stem if number == 1 else f"{stem}-{number}" for number in range(1, 200))
        slug = slug or next(name for name in names if name not in self._slugs)
        self._slugs.add(slug)
        if reading and not (reading.is_parts and kind == Kind.RATINGS):
            reading.slug = slug
        record = Table(slug=str(slug), kind=str(kind), form=form, title=_TITLES[form or kind])
        self.tables.append(Draft(record, reading.source.place if reading else "", reading))
        return self.tables[-1]

    def _parts(self, reading: Reading) -> None:
        table, codes, sizes = reading.table, reading.having(Role.CODE), reading.having(SIZE)
        if not codes:
            raise ValidationError(_("Choose the column that holds the order codes."))
        draft = self._draft(reading, Kind.PARTS, reading.use)
        title = table.context[0]
        draft.record.stainless, draft.record.quick_release = reading.is_stainless, words.QUICK_RELEASE(title)
        kept = [at for at, one in enumerate(reading.columns) if one.role not in ("", SIZE, RATING)]
        # A travel belongs to the closed length before it.
        if len(closed := reading.having(Role.CLOSED_LENGTH)) == 1:
            kept.sort(
                key=lambda at: max(at, closed[0] + 0.5) if at in reading.having(Role.TRAVEL, Role.OPEN_LENGTH) else at
            )
        columns: dict[int, Column] = {}
        for at in kept:
            with self.report.checking(f"{table.place}, {table.name(at)}"):
                columns[at] = _column(table.headings[at], reading.columns[at], [*columns.values()], table.column(at))
        draft.columns = list(columns.values())
        stored = {part.code: row.size for row in self.stored.rows for part in row.parts} if self.stored else {}
        for line in table.lines:
            own = [_text(line.cells[at]) for at in codes if not is_unknown(line.cells[at])]
            if not own:
                self._pass_over(reading, line, _("It has no order code."))
                continue
            cells = [""]
            for at, column in columns.items():
                cells.append("")
                with self.report.checking(table.cell_place(line, at)):
                    cells[-1] = self._cell(line.cells[at], reading.columns[at], column)
            size = _text(line.cells[sizes[0]]) if sizes and not is_unknown(line.cells[sizes[0]]) else ""
            draft.lines.append(Line(line.number, cells))
            row = Sized(size or stored.get(own[0], own[0]), own, reading.use, draft.record.slug)
            row.material, row.grade = reading.material, reading.grade
            self._rows[row] = draft.lines[-1]

    def _cell(self, cell: str, meaning: Meaning, column: Column) -> str:
        if is_unknown(cell):
            return ""
        if isinstance(cell, Unreadable):
            raise ValidationError(cell.fault)
        if not column.unit:
            return _text(cell)
        numbers = self.reader.numbers(cell, UNITS[meaning.unit or column.unit], UNITS[column.unit])
        return "/".join(map(figures.unambiguous, numbers))

    def _stored_rows(self) -> list[Sized]:
        codes = set(self.codes)
        return [
            Sized(
                row.size,
                [part.code for part in row.parts],
                row.table.record.form,
                row.table.record.slug,
                is_stored_only=True,
                material="stainless" if row.table.record.stainless else "",
            )
            for row in (self.stored.rows if self.stored else ())
            if row.parts and not any(part.code in codes or part.withdrawn for part in row.parts)
        ]

    def _ratings(self, reading: Reading, ties: Ties) -> None:
        table, keys = reading.table, reading.having(Role.CODE if reading.is_parts else SIZE)
        speeds = {at: speed_of(table.headings[at]) or 0 for at in reading.having(RATING)}
        if not keys:
            raise ValidationError(_("Choose the column that holds the sizes."))
        if reading.unit not in UNITS:
            raise ValidationError(_("Choose the unit of the ratings."))
        for at in (at for at, speed in speeds.items() if not speed):
            raise ValidationError(_("The heading “%s” is not a speed in whole rpm.") % table.name(at))
        draft = self._draft(reading, Kind.RATINGS)
        draft.speeds = list(speeds.values())
        # A row without figures rates nothing, but it must empty the rating that is stored.
        lines = [line for line in table.lines if self.stored or not all(is_unknown(line.cells[at]) for at in speeds)]
        names = [next((_text(line.cells[at]) for at in keys if not is_unknown(line.cells[at])), "") for line in lines]
        form = reading.use if reading.is_parts else reading.form_named
        found = ties.sizes_for(names, form, material=reading.material, grade=reading.grade)
        for line, sizes in zip(lines, found, strict=True):
            if not sizes:
                self._pass_over(reading, line, _("No part has this size, or another row rates it."))
                continue
            draft.lines.append(Line(line.number, [sizes_text(sizes)]))
            for at, speed in speeds.items():
                cell, place = line.cells[at], table.cell_place(line, at)
                if has_footnote(cell):
                    message = _("“%s” holds only as its footnote says, so it is stored as unknown.") % cell
                    self.passed_over.append(f"{place}: {message}")
                    cell = ""
                with self.report.checking(place):
                    draft.lines[-1].cells.append(self._torque(cell, reading.unit, speed))
        if not draft.lines:
            raise ValidationError(_("None of these sizes is the code or size of a part."))

    def _torque(self, cell: str, symbol: str, speed: int) -> str:
        if is_unknown(cell):
            return ""
        unit = next((one.unit for one in readings_of(cell) if one.unit), UNITS[symbol])
        if unit.quantity == Quantity.POWER:
            watts = self.reader.number(cell, unit, unit) * unit.factor
            return figures.unambiguous(short(watts / (speed * math.tau / 60), UNITS["Nm"]))
        return figures.unambiguous(self.reader.number(cell, unit, UNITS["Nm"]))

    def _factors(self, reading: Reading) -> None:
        kind, points = read_factors(reading, self.reader, self.report)
        if self.of_kind(*(ANGLE_KINDS if reading.use == ANGLE else [kind])):
            raise ValidationError(_("This series already has a table for that factor."))
        self._draft(reading, kind).points = points

    def _rated_angles(self, rated: list[Reading]) -> None:
        """Hold the ratings to their angle: by the maker's factors, or else by a factor of 1 that ends there."""
        drafted, stored = self.of_kind(*ANGLE_KINDS), self.stored.angle_factors if self.stored else None
        kind, points = (stored.record.kind, stored.factors) if stored and len(stored.factors) > 1 else ("", [])
        if drafted:
            kind, points = drafted[0].record.kind, drafted[0].points
        angles = []
        for reading in (reading for reading in rated if reading.angle):
            with self.report.checking(reading.source.place):
                found = read(reading.angle)
                if (
                    not found
                    or found.unit not in (None, UNITS["°"])
                    or found.number is None
                    or not 0 <= found.number < 90
                ):
                    raise ValidationError(_("“%s” is not an angle.") % reading.angle)
                angles.append(found.number)
                if points:
                    check_rated_angle(found.number, kind, points)
        if angles and len(angles) == len(rated) and not kind and self.adds_tables:
            self._draft(None, Kind.ANGLE_K).points = [(min(angles), 1)]

    def _pass_over(self, reading: Reading, line: Line, why: str) -> None:
        cells = " · ".join(as_text(cell) for cell in line.cells if cell)
        self.passed_over.append(f"{reading.source.place}: {cells}. {why}")


def _text(cell: str) -> str:
    return " ".join(as_text(cell).split())


def _column(heading: str, meaning: Meaning, others: list[Column], cells: list[str]) -> Column:
    role = "" if meaning.role == OTHER else meaning.bare_role
    unit = unit_of(role) if role else None
    stated = UNITS.get(meaning.unit)
    if unit is None:  # any unit will do, but all lengths and torques are stored alike
        own: dict[str, str] = {Quantity.LENGTH: "mm", Quantity.TORQUE: "Nm"}
        unit = own.get(stated.quantity, stated.symbol) if stated else ""
    if (role and unit_of(role) is None and not stated) or (unit not in ("", "pcs") and not stated):
        raise ValidationError(_("Choose this column's unit."))
    if unit and stated and stated.quantity != UNITS[unit].quantity:
        raise ValidationError(_("“%(text)s” does not convert to %(unit)s.") % {"text": stated.symbol, "unit": unit})
    with override("en"):
        label = _CODE_MEANINGS.get(meaning.hub, "") if role == Role.CODE else ""
        label = label or (str(Role(role).label) if role else letter_of(heading)[:300] or "?")
    letter = (
        meaning.hub if role == Role.CODE else "weight" if role == Role.WEIGHT else letter_of(heading) or role or "?"
    )
    letter = letter.replace("[", "(").replace("]", ")")[:_LONGEST_LETTER].strip()
    taken = {KEY_HEADING, KEY_HEADING.title(), KEY_HEADING.upper(), *(column.letter for column in others)}
    letter = next(name for name in (letter, *(f"{letter} {n}" for n in range(2, len(taken) + 2))) if name not in taken)
    fits = {found[0] if (found := TOLERANCE.search(text)) else "" for text in cells}
    tolerance = found[0] if (found := TOLERANCE.search(heading)) else fits.pop() if len(fits) == 1 else ""
    is_toleranced = unit == "mm" and tolerance != letter and (meaning.unit == "mm" or "±" not in tolerance)
    return Column(
        letter=letter, meaning=label, unit=unit, role=role, hub=meaning.hub, tolerance=tolerance * is_toleranced
    )
