"""Sets of places in a list, as integers: bit k stands for place k. They are small, and quick to intersect."""

import re
from collections.abc import Collection, Iterable
from functools import reduce
from operator import or_

Bits = int


def union(some: Iterable[Bits]) -> Bits:
    return reduce(or_, some, 0)


def bits(some: Collection[int]) -> Bits:
    """
    >>> bin(bits([0, 2, 3, 9]))
    '0b1000001101'
    """
    packed = bytearray(max(some, default=0) // 8 + 1)
    for place in some:
        packed[place >> 3] |= 1 << (place & 7)
    return int.from_bytes(packed, "little")


def places(some: Bits) -> list[int]:
    """
    >>> places(0b1101)
    [0, 2, 3]
    """
    return [found.start() for found in re.finditer("1", f"{some:b}"[::-1])]
