"""The catalogue's tables of rules, keys and motors, as sizing sees them."""

from catalog.snapshot import Catalog, per_language
from selector.sizing.rules import Rules


@per_language
def rules_of(catalog: Catalog) -> Rules:
    return Rules()
