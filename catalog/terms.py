"""The catalogue's fixed vocabulary."""

from django.db import models
from django.utils.translation import gettext_lazy as _


class Form(models.TextChoices):
    SINGLE = "single", _("Single joint")
    DOUBLE = "double", _("Double joint")
    SHAFT = "shaft", _("Drive shaft")
    COVER = "cover", _("Protective cover")
    SPLINE_SHAFT = "spline_shaft", _("Spline shaft")
    SPLINE_HUB = "spline_hub", _("Spline hub")
    BALL_JOINT = "ball_joint", _("Ball joint")
    ROD_END = "rod_end", _("Rod end")
    SPHERICAL_BEARING = "spherical_bearing", _("Spherical bearing")
    CIRCLIP = "circlip", _("Circlip")
    PARALLEL_KEY = "parallel_key", _("Parallel key")
    WOODRUFF_KEY = "woodruff_key", _("Woodruff key")


JOINT_FORMS = (Form.SINGLE, Form.DOUBLE, Form.SHAFT)


class Hub(models.TextChoices):
    ROUND = "round", _("Round")
    KEYED = "keyed", _("Keyed")
    SQUARE = "square", _("Square")
    HEXAGON = "hexagon", _("Hexagon")
    FLANGE = "flange", _("Flange")
    FLATS = "flats", _("Two flats")
    SERRATED = "serrated", _("Serrated")


class Bearing(models.TextChoices):
    PLAIN = "plain", _("Plain bearings")
    NEEDLE = "needle", _("Needle bearings")


class Basis(models.TextChoices):
    TABLE = "table", _("Ratings over speed")
    LOWER_BOUND = "lower_bound", _("A few proven points")
    BREAKING = "breaking", _("Only a breaking torque")


class Kind(models.TextChoices):
    """What a table holds, in the order in which tables are loaded."""

    PARTS = "parts", _("Parts")
    REFERENCE = "reference", _("Reference figures")
    RATINGS = "ratings", _("Torque ratings")
    ANGLE_K = "angle_k", _("Angle factor K, which multiplies")
    ANGLE_F = "angle_f", _("Angle factor F, which divides")
    LIFE_D = "life_d", _("Life factor D")
    NOTES = "notes", _("Notes")
    CORRECTIONS = "corrections", _("Corrections")


ROW_KINDS = (Kind.PARTS, Kind.REFERENCE)
ANGLE_KINDS = (Kind.ANGLE_K, Kind.ANGLE_F)
FACTOR_KINDS = (*ANGLE_KINDS, Kind.LIFE_D)


class Finding(models.TextChoices):
    CORRECTED = "corrected", _("Corrected")
    DOUBTFUL = "doubtful", _("Doubtful")
    INFERRED = "inferred", _("Inferred")


class Shank(models.TextChoices):
    FEMALE = "female", _("Female thread")
    MALE = "male", _("Male thread")


class Feature(models.TextChoices):
    """What drawings and search take a column for, where no role says it. Sizing reads none of these."""

    CROSS_TO_END = "cross_to_end", _("Cross centre to the end of the hub")
    CROSS_SPACING = "cross_spacing", _("Distance between the cross centres")
    SPIGOT_DEPTH = "spigot_depth", _("Depth of a flange's spigot")
    SPLINE_WIDTH = "spline_width", _("Width of a spline's tooth")
    COVER_BORE = "cover_bore", _("Inner diameter of a cover")
    SHAFT_KEYWAY_DEPTH = "shaft_keyway_depth", _("Keyway depth in the shaft")
    HUB_KEYWAY_DEPTH = "hub_keyway_depth", _("Keyway depth in the hub")
    HOUSING_BORE = "housing_bore", _("Bore that a circlip sits in")
    SQUARE_ENDS = "square_ends", _("Codes of keys with square ends")


class Role(models.TextChoices):
    """What a column measures, whatever letter its maker gave it."""

    CODE = "code", _("Order code")
    HUB = "hub", _("Hub")
    THREAD = "thread", _("Thread")
    TUBE = "tube", _("Tube")
    SPLINE = "spline", _("Spline")
    COVER = "cover", _("Code of the cover")
    BORE = "bore", _("Bore")
    ACROSS_FLATS = "across_flats", _("Bore across flats")
    RELEASE_BORE = "release_bore", _("Bore at the quick-release end")
    KEYWAY_WIDTH = "keyway_width", _("Keyway width")
    KEYWAY_HEIGHT = "keyway_height", _("Bore plus keyway depth")
    OUTER_DIAMETER = "outer_diameter", _("Outer diameter")
    HUB_DIAMETER = "hub_diameter", _("Hub diameter")
    COLLAR_DIAMETER = "collar_diameter", _("Collar diameter")
    FLANGE_DIAMETER = "flange_diameter", _("Flange diameter")
    LENGTH = "length", _("Length")
    BORE_DEPTH = "bore_depth", _("Bore depth")
    RELEASE_DEPTH = "release_depth", _("Bore depth at the quick-release end")
    CROSS_TO_END = "cross_to_end", _("Cross centre to end")
    RELEASE_TO_CROSS = "release_to_cross", _("Cross centre to quick-release end")
    CROSS_SPACING = "cross_spacing", _("Between cross centres")
    JOINT_LENGTH = "joint_length", _("Length of each end joint")
    CLOSED_LENGTH = "closed_length", _("Closed length")
    TRAVEL = "travel", _("Travel")
    OPEN_LENGTH = "open_length", _("Extended length")
    SPLINE_MINOR = "spline_minor", _("Spline minor diameter")
    SPLINE_MAJOR = "spline_major", _("Spline major diameter")
    SPIGOT_DIAMETER = "spigot_diameter", _("Spigot diameter")
    FLANGE_THICKNESS = "flange_thickness", _("Flange thickness")
    BOLT_CIRCLE = "bolt_circle", _("Bolt circle")
    HOLE_DIAMETER = "hole_diameter", _("Hole diameter")
    WIDTH = "width", _("Width")
    HEIGHT = "height", _("Height")
    FITS_DIAMETER = "fits_diameter", _("Diameter that it fits")
    SHAFT_FROM = "shaft_from", _("Smallest shaft")
    SHAFT_TO = "shaft_to", _("Largest shaft")
    MAX_TORQUE = "max_torque", _("Maximum torque")
    BREAKING_TORQUE = "breaking_torque", _("Breaking torque")
    LIFE_TORQUE = "life_torque", _("Life torque")
    MAX_ANGLE = "max_angle", _("Maximum angle")
    MAX_BEND = "max_bend", _("Maximum bend of a double")
    MAX_SPEED = "max_speed", _("Maximum speed")
    HOLE_COUNT = "hole_count", _("Number of holes")
    TEETH = "teeth", _("Number of teeth")
    STATIC_LOAD = "static_load", _("Static load")
    WEIGHT = "weight", _("Weight")
    # These make a reference table one of sizing's own: see `catalog.rules`.
    MOTOR_FRAME = "motor_frame", _("Motor frame")
    MOTOR_POLES = "motor_poles", _("Poles of a motor")
    MOTOR_SHAFT = "motor_shaft", _("Diameter of a motor's shaft")
    MOTOR_SHAFT_LENGTH = "motor_shaft_length", _("Length of a motor's shaft")
    MOTOR_POWERS = "motor_powers", _("Powers of a motor frame")
    INCH_KEY = "inch_key", _("Side of an inch key")
    SIZING_FIGURE = "sizing_figure", _("Value of a sizing figure")


RULE_ROLES = (
    Role.MOTOR_FRAME,
    Role.MOTOR_POLES,
    Role.MOTOR_SHAFT,
    Role.MOTOR_SHAFT_LENGTH,
    Role.MOTOR_POWERS,
    Role.INCH_KEY,
    Role.SIZING_FIGURE,
)
DIAMETER_ROLES = (Role.OUTER_DIAMETER, Role.HUB_DIAMETER, Role.COLLAR_DIAMETER, Role.FLANGE_DIAMETER)
# Roles that several columns of one table may have even for the same hub.
REPEATING_ROLES = (Role.CODE, Role.CLOSED_LENGTH, Role.TRAVEL, Role.OPEN_LENGTH, Role.TUBE)

_UNITS: dict[str, str | None] = {
    **dict.fromkeys((Role.CODE, Role.HUB, Role.THREAD, Role.TUBE, Role.SPLINE, Role.COVER), ""),
    **dict.fromkeys((Role.MAX_TORQUE, Role.BREAKING_TORQUE, Role.LIFE_TORQUE), "Nm"),
    **dict.fromkeys((Role.MAX_ANGLE, Role.MAX_BEND), "°"),
    **dict.fromkeys((Role.MOTOR_FRAME, Role.MOTOR_POWERS), ""),
    **dict.fromkeys((Role.HOLE_COUNT, Role.TEETH, Role.MOTOR_POLES), "pcs"),
    **dict.fromkeys((Role.STATIC_LOAD, Role.WEIGHT, Role.SIZING_FIGURE), None),
    Role.MAX_SPEED: "rpm",
}


def unit_of(role: str) -> str | None:
    """The unit that a column with this role must have: empty for text, None where any will do."""
    return _UNITS.get(role, "mm")


def role_choices() -> list:
    # Given to fields as a callable, so that a new role needs no migration.
    return Role.choices
