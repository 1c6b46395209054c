"""What goes with a part: its cover, its keys and its spline mates, and the joints that a cover or a key serves."""

from collections import defaultdict
from dataclasses import dataclass

from django.utils.translation import gettext as _

from catalog.parts import tubes_and_splines
from catalog.sharing import sharer
from catalog.snapshot import Catalog, PartData, RowData, per_revision
from catalog.terms import JOINT_FORMS, Form, Hub, Kind, Role

_ROUNDING_MM = 0.05  # keyways are printed to a tenth


@dataclass(frozen=True, slots=True)
class Cover:
    part: PartData
    count: int  # one for each joint, so two for a shaft
    doubt: str = ""


@dataclass(frozen=True, slots=True)
class Keys:
    """A joint's keyway, and the listed keys that go into it. None is unknown."""

    bore_mm: float
    width_mm: float
    depth_mm: float | None  # in the hub
    standard: str  # the DIN 6885 section of that width
    standard_depth_mm: float  # in the hub
    shaft_depth_mm: float  # of the standard keyway in the shaft, which every key here is taken to sit in
    longest_mm: float | None  # the depth of the bore
    parts: tuple[PartData, ...]  # of one section, the shortest first; none if no listed key goes in
    published: bool  # if not, the width is that of DIN 6885 for the bore

    @property
    def shallow(self) -> bool:
        return self.depth_mm is not None and self.depth_mm < self.standard_depth_mm - _ROUNDING_MM

    @property
    def section(self) -> str:
        return self.parts[0].row.size if self.parts else ""


def cover_for(catalog: Catalog, part: PartData) -> Cover | None:
    """The cover that the maker names for the joint's size, or else its cover for that outer diameter."""
    if part.table.form not in JOINT_FORMS:
        return None
    named = _named_covers(catalog).get((part.series.record.slug, part.row.size))
    cover = named or _covers_by_diameter(catalog).get((part.series.record.maker, part.number(Role.OUTER_DIAMETER)))
    if cover is None:
        return None
    unsure = part.table.form == Form.DOUBLE or part.table.quick_release
    doubt = _("The maker does not say whether it suits a double or quick-release joint: ask.") if unsure else ""
    return Cover(cover, 2 if part.table.form == Form.SHAFT else 1, doubt)


def keys_for(catalog: Catalog, part: PartData) -> Keys | None:
    """The keys for a keyed hub, or for one that is keyed on request. None if it has no keyway of a known section."""
    bore = part.release_bore_mm or part.bore_mm
    if part.table.form not in JOINT_FORMS or Hub.KEYED not in part.hubs or not bore:
        return None
    width, height = (_keyed(part, role) for role in (Role.KEYWAY_WIDTH, Role.KEYWAY_HEIGHT))
    section = _section(catalog, bore, width)
    if section is None:
        return None
    depth = round(height - bore, 3) if height else None
    longest = part.number(Role.RELEASE_DEPTH if part.table.quick_release else Role.BORE_DEPTH)
    return Keys(
        bore_mm=bore,
        width_mm=section.width,
        depth_mm=depth,
        standard=section.name,
        standard_depth_mm=section.hub_depth,
        shaft_depth_mm=section.shaft_depth,
        longest_mm=longest,
        parts=_fitting_keys(catalog, section, depth, longest),
        published=width is not None,
    )


def standard_keyway(catalog: Catalog, bore_mm: float) -> tuple[float, float] | None:
    """The width, and the depth in the hub, of the DIN 6885 keyway for a bore. None if the table has none."""
    section = _section(catalog, bore_mm, None)
    return (section.width, section.hub_depth) if section else None


def joints_for(catalog: Catalog, part: PartData) -> list[PartData]:
    """The joints on offer that take this cover or key."""
    return list(_served(catalog).get(part.code, ()))


def spline_mates(catalog: Catalog, part: PartData) -> list[PartData]:
    """The hubs for a spline shaft, the shafts for a hub, and both for the spline of a telescopic shaft."""
    profile = _profile(part)
    if profile is None:
        return []
    teeth = profile[1]
    return [
        mate
        for mate, its_teeth in _splined(catalog).get(profile[0], ())
        if mate.table.form != part.table.form and (None in (teeth, its_teeth) or teeth == its_teeth)
    ]


def _offered(catalog: Catalog, *forms: str) -> list[PartData]:
    return [part for part in catalog.parts.values() if part.table.form in forms and not part.withdrawn]


@per_revision
def _named_covers(catalog: Catalog) -> dict[tuple[str, str], PartData]:
    covers = {cover.code: cover for cover in _offered(catalog, Form.COVER)}
    return {
        (slug, row.size): covers[named.text]
        for slug, series in catalog.series.items()
        for row in series.rows
        if (named := row.value(Role.COVER)) and named.text in covers
    }


@per_revision
def _covers_by_diameter(catalog: Catalog) -> dict[tuple[str, float | None], PartData]:
    return {
        (cover.series.record.maker, diameter): cover
        for cover in _offered(catalog, Form.COVER)
        if (fits := cover.value(Role.FITS_DIAMETER))
        for diameter in (fits.number, fits.alt_number)
        if diameter
    }


@dataclass(frozen=True, slots=True)
class _Section:
    name: str
    shaft_from: float
    shaft_to: float
    width: float
    height: float
    shaft_depth: float
    hub_depth: float


def _keyed(part: PartData, role: Role) -> float | None:
    value = part.row.value(role, Hub.KEYED)
    return value.number if value else None


@per_revision
def _sections(catalog: Catalog) -> list[_Section]:
    """The keyway table that comes with the parallel keys."""
    keyed = [one for one in catalog.series.values() if any(t.record.form == Form.PARALLEL_KEY for t in one.tables)]
    rows = (row for series in keyed for table in series.of_kind(Kind.REFERENCE) for row in table.rows)
    return [section for row in rows if (section := _read_section(row))]


def _read_section(row: RowData) -> _Section | None:
    values = [row.value(role) for role in (Role.SHAFT_FROM, Role.SHAFT_TO, Role.WIDTH, Role.HEIGHT)]
    values += [row.values.get(letter) for letter in ("t1", "t2")]  # the standard's own letters
    numbers = [value.number for value in values if value and value.number is not None]
    return _Section(row.size, *numbers) if len(numbers) == len(values) else None


def _section(catalog: Catalog, bore: float, width: float | None) -> _Section | None:
    """Return the keyway section of this width, or else for this bore.

    A printed width decides, as a maker need not follow the standard's ranges.
    """
    if width is not None:
        return next((one for one in _sections(catalog) if one.width == width), None)
    return next((one for one in _sections(catalog) if one.shaft_from <= bore <= one.shaft_to), None)


@per_revision
def _keys_by_width(catalog: Catalog) -> dict[float, dict[float, list[PartData]]]:
    """Return the parallel keys on offer, by width and then by height, the shortest first."""
    keys: dict[float, dict[float, list[PartData]]] = {}
    for key in sorted(_offered(catalog, Form.PARALLEL_KEY), key=lambda key: key.length_mm or 0):
        width, height = key.number(Role.WIDTH), key.number(Role.HEIGHT)
        if width and height and key.length_mm:
            keys.setdefault(width, {}).setdefault(height, []).append(key)
    return keys


def _fitting_keys(
    catalog: Catalog, section: _Section, depth: float | None, longest: float | None
) -> tuple[PartData, ...]:
    """Return the keys that go into a keyway.

    They are of the standard section, or the highest below it that stands out of the shaft and still clears the hub.
    """
    by_height = _keys_by_width(catalog).get(section.width, {})
    room = section.shaft_depth + (section.hub_depth if depth is None else depth) - _ROUNDING_MM
    heights = [height for height in by_height if section.shaft_depth < height <= min(room, section.height)]
    keys = by_height[max(heights)] if heights else []
    return tuple(key for key in keys if longest is None or (key.length_mm or 0) <= longest)


@per_revision
def _served(catalog: Catalog) -> dict[str, tuple[PartData, ...]]:
    served = defaultdict(list)
    for joint in _offered(catalog, *JOINT_FORMS):
        cover, keys = cover_for(catalog, joint), keys_for(catalog, joint)
        for companion in (*([cover.part] if cover else ()), *(keys.parts if keys else ())):
            served[companion.code].append(joint)
    shared = sharer()  # many keys of a section serve the same joints
    return {code: shared(tuple(served.pop(code))) for code in list(served)}


def _profile(part: PartData) -> tuple[tuple[float, float], float | None] | None:
    """The minor and major diameters of its spline, and its teeth if they are known."""
    spline = tubes_and_splines.spline(part.row)
    return ((spline.minor_mm, spline.major_mm), spline.teeth) if spline else None


@per_revision
def _splined(catalog: Catalog) -> dict[tuple[float, float], list[tuple[PartData, float | None]]]:
    splined = defaultdict(list)
    for part in _offered(catalog, Form.SPLINE_SHAFT, Form.SPLINE_HUB):
        if profile := _profile(part):
            splined[profile[0]].append((part, profile[1]))
    return dict(splined)
