"""A value that is written in any accepted way reads back the same."""

import random
from decimal import Decimal
from fractions import Fraction

import pytest
from django.core.exceptions import ValidationError

from catalog.values import reading
from catalog.values.money import amount_in
from catalog.values.reading import find_values, read
from catalog.values.units import MM_PER_INCH, UNITS, convert, split_heading, unit_named
from catalog.web.fields import NumberField
from selector.engineering import units as engineering

# For each field's unit, spellings and what one of them is worth. The factors are those of NIST SP 811.
SPELLINGS = {
    "mm": {"mm": 1, "cm": 10, "m": 1000, "in|\"|”|″|''|pulg|pulg.|inches": 25.4, "ft|pies": 304.8},
    "°": {"°|º|deg|grados": 1, "rad": 57.29578},
    "rpm": {"rpm|r.p.m.|min-1|min⁻¹|min^-1|r/min|rev/min|tr/min|U/min": 1, "rad/s": 9.549297},
    "W": {"W": 1, "kW": 1000, "hp|H.P.": 745.6999, "CV|c.v.|PS": 735.4988},
    "Nm": {
        "Nm|N·m|N-m|N.m|N m": 1,
        "daNm": 10,
        "kNm": 1000,
        "Ncm": 0.01,
        "Nmm": 0.001,
        "kgm|kgf·m|mkg|kpm": 9.80665,
        "lb-in|in-lb|lbf·in|in. lbs": 0.1129848,
        "ft-lb|lb-ft|lbf·ft|ft lbs": 1.355818,
    },
    "N": {"N": 1, "kN": 1000, "daN": 10, "kg|kgf|kp": 9.80665, "lb|lbf": 4.448222},
    "kg": {"kg": 1, "g": 0.001, "lb": 0.4535924},
    "h": {"h|horas|hrs": 1, "min": 1 / 60},
    "MPa": {"MPa|N/mm²|N/mm2": 1, "psi": 0.006894757, "ksi": 6.894757},
    "kg·m²": {"kg·m²|kgm2": 1, "kg·cm²": 1e-4, "lb·in²": 2.926397e-4, "lb·ft²": 0.04214011},
    "rad/s²": {"rad/s²|rad/s2": 1},
    "%": {"%": 1},
}


def written(chance, cents):
    whole, mark = cents // 100, chance.choice(".,")
    group = chance.choice(["", " ", "\u00a0", "'", ".,".replace(mark, "")])
    return f"{whole:,}".replace(",", group) + f"{mark}{cents % 100:02}"


@pytest.mark.parametrize("unit", SPELLINGS)
def test_a_number_reads_back_in_any_spelling_of_any_unit(unit):
    chance, field = random.Random(unit), NumberField(0, 1e15, unit=unit)
    for spellings, factor in SPELLINGS[unit].items():
        for spelling in spellings.split("|") * 12:
            cents = chance.randrange(1, 10 ** chance.randint(2, 9))
            cased = chance.choice([str, str.upper, str.lower])(spelling)
            typed = f"{written(chance, cents)}{chance.choice(['', ' ', chr(0xA0)])}{cased}"
            assert field.clean(f" {typed} ") == pytest.approx(cents / 100 * factor, rel=1e-6), typed


def test_an_inch_fraction_reads_back_alone_and_in_running_text():
    chance = random.Random(1)
    for _ in range(500):
        whole, part = chance.randrange(13), Fraction(chance.randrange(1, 64), 64)
        glyph = {"1/2": "½", "1/4": "¼", "3/4": "¾", "5/8": "⅝"}.get(str(part))
        size = f"{whole or ''}{glyph}" if glyph else f"{whole}{chance.choice(' -')}{part}" if whole else str(part)
        typed = chance.choice(["", "Ø", "⌀ ", "ø", "dia "]) + size + chance.choice(['"', " in", "″", "''", " pulg"])
        assert NumberField(0, 1000, unit="mm").clean(typed) == pytest.approx((whole + part) * 25.4), typed
        assert [found.reading for found in find_values(f"joint 105V, {typed} bore")] == [read(typed)], typed


def test_degrees_and_minutes_and_temperatures_read_back():
    chance = random.Random(2)
    for _ in range(200):
        degrees, minutes, celsius = chance.randrange(90), chance.randrange(60), 5 * chance.randrange(-8, 40)
        typed = f"{degrees}{chance.choice(['°', 'º', '° '])}{minutes}{chance.choice('′’' + chr(39))}"
        assert NumberField(0, 90, unit="°").clean(typed) == pytest.approx(degrees + minutes / 60)
        assert NumberField(-99, 999, unit="°C").clean(f"{celsius * 9 // 5 + 32} °F") == pytest.approx(celsius)


def test_a_price_reads_back_wherever_its_currency_stands():
    chance = random.Random(3)
    for _ in range(300):
        cents, currency = chance.randrange(1, 10**8), chance.choice(["EUR", "USD", "GBP"])
        sign = chance.choice([currency, currency.lower(), {"EUR": "€", "USD": "$", "GBP": "£"}[currency]])
        typed = chance.choice(["{0}", "{0}{1}", "{0} {1}", "{1}{0}", "{1} {0}"]).format(written(chance, cents), sign)
        assert amount_in(typed, currency) == Decimal(cents) / 100, typed


@pytest.mark.parametrize(
    ("typed", "cause"), [("$34.50", "is in $"), ("GBP 3", "is in GBP"), ("1.234 €", "two ways"), ("€3 $", "a number")]
)
def test_a_price_in_doubt_is_refused(typed, cause):
    with pytest.raises(ValidationError) as refused:
        amount_in(typed, "EUR")
    assert cause in refused.value.messages[0]


@pytest.mark.parametrize("text", ["", "mm", "40/35", "20/25", "1/0", "105V", "1 2", "12°75'", "Ø5 kW", "5 mm 6", "nan"])
def test_what_is_no_single_value_has_no_reading(text):
    assert read(text) is None


@pytest.mark.parametrize(
    ("heading", "name", "unit"),
    [("Peso [g]", "Peso", "g"), ("Torque, lb-in", "Torque", "lbf·in"), ("Height (H)", "Height (H)", None)],
)
def test_a_heading_gives_its_unit(heading, name, unit):
    assert split_heading(heading) == (name, UNITS.get(unit))


def test_sizing_has_the_same_factors():
    assert engineering.MM_PER_INCH == MM_PER_INCH
    for base, factors in (("W", engineering.WATTS), ("Nm", engineering.NEWTON_METRES)):
        assert {unit: convert(1, UNITS[unit], UNITS[base]) for unit in factors} == pytest.approx(factors, rel=1e-11)


def test_every_unit_of_the_shipped_tables_is_known(shipped):
    units = {column.unit for series in shipped.series.values() for table in series.tables for column in table.columns}
    assert [unit for unit in units - {"", "×"} if not unit_named(unit)] == []


@pytest.mark.parametrize("piece", ["1", "1 ", "1/", "1.", "1-", "Ø", "1°", "1' ", "½ ", " "])
def test_the_work_on_hostile_text_grows_with_its_length(monkeypatch, piece):
    lengths = []
    monkeypatch.setattr(reading, "read", lambda text: lengths.append(len(text)) or read(text))
    text = piece * 2000 + "1"
    list(find_values(text))
    assert max(lengths, default=0) <= reading.LONGEST
    assert len(lengths) <= 6 * len(text)
    assert read(f"1{text}") is None


@pytest.mark.parametrize(
    ("unit", "typed", "number"),
    [("mm", "20 H7", 20), ("mm", "Ø28j6", 28), ("rpm", "1450 vueltas", 1450), ("°", "12 deg 30 min", 12.5)],
)
def test_a_field_takes_what_a_drawing_or_a_fitter_writes(unit, typed, number):
    assert NumberField(1, 5000, unit=unit).clean(typed) == number


def test_a_field_names_a_unit_that_it_does_not_know():
    with pytest.raises(ValidationError, match=r"This cannot be in Hz\. Give it in rpm"):
        NumberField(1, 5000, unit="rpm").clean("25 Hz")
