"""What a series.toml of format 2 or earlier, and a database of that time, lack.

It describes the past, so it never changes.
"""

from typing import Any

Settings = dict[str, Any]

# The settings of a method that came with format 3, as they are when not set.
NEW_SETTINGS: Settings = {
    **dict.fromkeys(("extra_angle_deg", "extra_temperature_k", "travel_ratio")),
    **dict.fromkeys(("shorter_on_request", "bores_to_order", "companion_flanges"), False),
}
# What the methods of the shipped series gained with format 3.
GAINED: dict[str, Settings] = {
    "tecnopower-01": {"shorter_on_request": True, "bores_to_order": True},
    "tecnopower-02": {"shorter_on_request": True, "bores_to_order": True},
    "tecnopower-07": {"extra_angle_deg": 20.0, "travel_ratio": 2.0},
    "tecnopower-flanged": {"extra_temperature_k": 20.0, "travel_ratio": 2.0, "companion_flanges": True},
    "rotar-a": {"ask_on_shock": True},
    "rotar-al": {"ask_on_shock": True},
    "rotar-x": {"ask_on_shock": True},
    "sitasa-cross": {"extra_angle_deg": 10.0},
}


def unspoken(slug: str) -> list[str]:
    """The settings of this series' method that an old file does not mean to clear by leaving them out."""
    return list(NEW_SETTINGS | GAINED.get(slug, {}))
