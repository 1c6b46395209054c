"""Physics in plain Python."""

__all__ = [
    "bearings",
    "circlips",
    "driveline",
    "interpolation",
    "keys",
    "kinematics",
    "life",
    "phasing",
    "polygon",
    "rod_ends",
    "shafts",
    "space",
    "swing",
    "tilting",
    "units",
    "vibration",
]
