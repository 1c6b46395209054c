"""Many JSON records packed small, and read back one at a time. Stored quotes depend on `unpack` for good.

Drawings and workings repeat their wording with other numbers in it. So each record's numbers are taken out, and the
wording and the numbers are compressed as two streams, with a line in each for every record.
"""

import base64
import io
import json
import lzma
import re
from collections.abc import Iterable, Iterator
from dataclasses import fields
from functools import cache
from itertools import islice
from typing import Any

Packed = dict[str, str]

_STREAMS = ("wording", "numbers")
_NUMBER = re.compile(rb"([0-9]+(?:[.,][0-9]+)?)")
_GAP = b"\0"  # marks where a number stood; JSON always escapes this character
_WINDOW_BYTES = 1 << 20  # a preset's own window would take up to 94 MB to compress with


def pack(records: Iterable[object], *, quickly: bool = False) -> Packed:
    """A record is JSON's values and dataclasses. `quickly` takes a fraction of the time, and gives a larger result.

    >>> list(unpack(pack([{"a": "12.5% of 007"}, None, [1e-09, "ñ\\n"]])))
    [{'a': '12.5% of 007'}, None, [1e-09, 'ñ\\n']]
    """
    filters = [{"id": lzma.FILTER_LZMA2, "preset": 1 if quickly else 6, "dict_size": _WINDOW_BYTES, "pb": 0}]
    wording, numbers = files = io.BytesIO(), io.BytesIO()
    with lzma.open(wording, "w", filters=filters) as to_wording, lzma.open(numbers, "w", filters=filters) as to_numbers:
        for record in records:
            text = json.dumps(record, ensure_ascii=False, separators=(",", ":"), default=_as_dict)
            pieces = _NUMBER.split(text.encode())
            to_wording.write(_GAP.join(pieces[::2]) + b"\n")
            to_numbers.write(b" ".join(pieces[1::2]) + b"\n")
    return {name: base64.b64encode(file.getvalue()).decode() for name, file in zip(_STREAMS, files, strict=True)}


def unpack(packed: Packed, first: int = 0, step: int = 1) -> Iterator[Any]:
    """Every `step`th record, from the one with the index `first`."""
    wording, numbers = (io.BytesIO(base64.b64decode(packed[name])) for name in _STREAMS)
    with lzma.open(wording) as from_wording, lzma.open(numbers) as from_numbers:
        for words, figures in islice(zip(from_wording, from_numbers, strict=True), first, None, step):
            yield json.loads(words.replace(b"%", b"%%").replace(_GAP, b"%s") % tuple(figures.split()))


def _as_dict(record: Any) -> dict[str, Any]:
    return {name: getattr(record, name) for name in _field_names(record.__class__)}


@cache
def _field_names(kind: Any) -> list[str]:
    return [field.name for field in fields(kind)]
