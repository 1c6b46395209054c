"""What no form expects. Values are bytes, since some are no text at all."""

import os
import random

ALWAYS = ("NUL", "huge exponent", "long text")
# How many values each field gets besides those. Raise it for a deep run: at 100, every field gets every value.
DEPTH = int(os.environ.get("HOSTILE_DEPTH", "1"))
SEED = os.environ.get("HOSTILE_SEED", "1")

MARKUP = b"<x-hostile>"
NUL = b"a\0a\0a\0a\0a"  # as long as the shortest session key

_TEXTS = {
    "empty": "",
    "blank": " \t\u00a0",
    "only NUL": "\0",
    "line breaks": "a\r\nb\nSet-Cookie: c=d",
    "controls": "\x01\x1b\x7f\x85\u2028\u202e\ufeff\uffff",
    "huge exponent": "1e999999999",
    "huger exponent": "1e99999999999999999999",
    "tiny exponent": "1e-999999999",
    "largest float": "1.7e308",
    "smallest float": "5e-324",
    "nan": "nan",
    "signalling nan": "sNaN",
    "infinity": "-Infinity",
    "zero": "-0",
    "negative": "-1",
    "2**31": str(2**31),
    "2**63": str(2**63),
    "400 digits": "9" * 400,
    "5,000 digits": "9" * 5000,
    "5,000 decimals": "0." + "0" * 5000 + "1",
    "superscript": "²",
    "odd digits": "٣.５",
    "numerals": "½①Ⅷ",
    "separators": "1,2.3,4/0-×",
    "long text": "x" * 40_000,
    "many words": "a 1 " * 3000,
    "markup": f"\"'></textarea></title>{MARKUP.decode()}",
    "formats": "%s %(a)s {0} {a.b} {{ 1 }} {% a %} #panic() =1+1 \\",
    "patterns": "(?P<[*_%' OR \"",
    "odd letters": "İßǅﬃ😀e\u0301",
    "path": "../..//.",
    "address": "http://[",
    "early date": "0001-01-01T00:00:00+23:59",
    "late date": "9999-12-31",
    "deep JSON": "[" * 5000 + "]" * 5000,
    "odd JSON": '[{"share":1e999,"torque_nm":NaN,"speed_rpm":"\\ud800","angle_deg":' + "9" * 400 + "}]",
    "huge JSON": '[{"share":' + "9" * 5000 + "}]",
    "query": "a=%00&speed_rpm=1e999&torque_nm=%ff&" + "b&" * 2500,
}
VALUES = {
    "NUL": NUL,
    "lone surrogate": b"a\xed\xa0\x80",
    "bad UTF-8": b"\xff\xfe\xc3",
    **{name: text.encode() for name, text in _TEXTS.items()},
}


def chance(*place):
    """Seeded by place, so that a new route or field changes no other's values."""
    return random.Random(repr((SEED, *place)))


def some(*place, among=VALUES, always=ALWAYS):
    others = [name for name in among if name not in always]
    return [*always, *chance(*place).sample(others, min(DEPTH, len(others)))]
