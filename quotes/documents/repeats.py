"""Finds what a quote's lines share, so that it is shown once, and counts how much is then left to show."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from typing import Any

from quotes.documents import workings
from quotes.documents.document import Item


@dataclass(frozen=True)
class Placed:
    """A line, with the numbers of the first lines that have its drawing, duty and working. Each may be its own."""

    item: Item
    part_at: int
    duty_at: int
    working_at: int

    @property
    def steps(self) -> int:
        """The steps and checks of working that no earlier line shows."""
        sizing, number = self.item.line["sizing"], self.item.number
        if not sizing or self.working_at < number:
            return 0
        shares_duty = self.duty_at < number and sizing["working"]
        return self.item.steps - (len(sizing["working"]["duty_steps"]) if shares_duty else 0)


def placed(items: Iterable[Item]) -> Iterator[Placed]:
    first: dict[Any, int] = {}
    for item in items:
        line = item.line
        source = line.get("is_offers")  # the catalogue may have changed between the request and the offer
        part, duty = (line["code"], line.get("drawn"), source), (line["calculator"], line["duty"], source)
        keys = part, duty, workings.subject(line)
        yield Placed(item, *(first.setdefault(key, item.number) for key in enumerate(keys)))
