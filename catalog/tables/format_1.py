"""The settings that a series.toml of format 1 implies by its wording.

Releases that wrote that format went by a table's slug and a column's meaning. These are their rules, applied once to
an old file on import and to an old database by a migration. They describe the past, so they never change.
"""

import re
import unicodedata
from collections.abc import Mapping
from typing import Any

Settings = dict[str, Any]

# The feature of a column with no role, by its letter and by words in its meaning.
LETTERED_FEATURES = {
    ("b", "cross centre"): "cross_to_end",
    ("X1", "cross centre"): "cross_spacing",
    ("F", "spigot"): "spigot_depth",
    ("C", "spline"): "spline_width",
    ("B", "inner diameter"): "cover_bore",
    ("t1", "shaft"): "shaft_keyway_depth",
    ("t2", "hub"): "hub_keyway_depth",
}
_HOUSING = re.compile(r"\b(bore|housing|agujero|alojamiento)s?\b")


def table_settings(table: Mapping[str, Any]) -> Settings:
    """
    >>> table_settings({"slug": "male", "form": "rod_end"})
    {'special_lengths': False, 'shank': 'male'}
    """
    slug, form = str(table.get("slug")), table.get("form")
    shank = str(table.get("drawing") or "").removeprefix("rod-end-") or slug
    return {
        "special_lengths": form == "parallel_key" and "special" in slug,
        "shank": shank if form == "rod_end" and shank in ("male", "female") else "",
    }


def column_settings(column: Mapping[str, Any]) -> Settings:
    """
    >>> column_settings({"letter": "F", "meaning": "Probably the depth of the spigot"})
    {'inferred': True, 'feature': 'spigot_depth'}
    """
    meaning = str(column.get("meaning")).casefold()
    return {"inferred": meaning.startswith("probably"), "feature": _feature(column, meaning)}


def _feature(column: Mapping[str, Any], meaning: str) -> str:
    role = column.get("role")
    if role == "code":
        return "square_ends" if "square" in meaning and column.get("hub") != "square" else ""
    if role == "fits_diameter":
        unaccented = "".join(sign for sign in unicodedata.normalize("NFKD", meaning) if not unicodedata.combining(sign))
        return "housing_bore" if _HOUSING.search(unaccented) else ""
    for (letter, words), feature in LETTERED_FEATURES.items():
        if not role and column.get("letter") == letter and words in meaning:
            return feature
    return ""


def with_settings(slug: str, table: Any) -> Any:
    """A `[tables.<slug>]` section, with what its wording implies written out. The loader reports its faults."""
    if not isinstance(table, dict):
        return table
    table = _added(table, table_settings({**table, "slug": slug}))
    if isinstance(columns := table.get("columns"), list):
        table["columns"] = [_added(one, column_settings(one)) if isinstance(one, dict) else one for one in columns]
    return table


def _added(given: Settings, implied: Settings) -> Settings:
    return given | {name: value for name, value in implied.items() if value and name not in given}
