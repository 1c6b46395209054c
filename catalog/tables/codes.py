"""Keeps track of the order codes in use during an import."""

from catalog.models import Part


class TakenCodes:
    """The order codes in use, without their case. Files only add codes, so one import reads each of them once."""

    def __init__(self) -> None:
        self._codes: set[str] = set()
        self._last_pk = 0

    def now(self) -> set[str]:
        for pk, code in Part.objects.filter(pk__gt=self._last_pk).order_by("pk").values_list("pk", "code"):
            self._codes.add(code.casefold())
            self._last_pk = pk
        return self._codes
