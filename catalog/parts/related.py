"""The parts that a data sheet links to: the same size in other versions, and what goes with the part."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, field

from django.utils.translation import gettext as _

from catalog.figures import localised
from catalog.lengths import Lengths
from catalog.parts import accessories
from catalog.snapshot import Catalog, PartData, RowData
from catalog.terms import JOINT_FORMS, Form, Kind, Role


@dataclass(frozen=True, slots=True)
class Link:
    text: str
    url: str
    detail: str = ""
    current: bool = False


@dataclass(frozen=True, slots=True)
class Group:
    title: str
    links: list[Link]


@dataclass(frozen=True, slots=True)
class Kit:
    """One kind of companion, and what to know about its fit."""

    title: str
    sentences: list[str]
    groups: list[Group] = field(default_factory=list)
    warning: str = ""


def address(part: PartData, lengths: Lengths) -> str:
    """Return the address of a part's page, in inches if the reader chose them."""
    return f"{part.url}?units=in" if lengths.inches else part.url


def variants(part: PartData, lengths: Lengths) -> list[Link]:
    """The hubs, finishes or hands of the part's row, its own among them."""
    shown = [one for one in part.row.parts if one is part or not one.withdrawn]
    links = [Link(one.code, address(one, lengths), one.variant.meaning, one is part) for one in shown]
    return links if len(links) > 1 else []


def same_size(part: PartData, lengths: Lengths) -> list[Group]:
    """Other lengths, bores and forms, table by table, each in the version nearest to the part's own."""
    groups = []
    for table in sorted(part.series.of_kind(Kind.PARTS), key=lambda table: table is not part.row.table):
        kin = [one for row in table.rows if row.size == part.row.size and (one := _most_like(part, row))]
        if any(one is not part for one in kin):
            links = [_kin_link(one, lengths, apart=len(kin) > 1, current=one is part) for one in kin]
            groups.append(Group(_titled(table.record.title, kin[0], lengths), links))
    return groups


def _most_like(part: PartData, row: RowData) -> PartData | None:
    if row is part.row:
        return part
    offered = (one for one in row.parts if not one.withdrawn)
    return min(offered, key=lambda one: (one.variant.letter != part.variant.letter, one.hub != part.hub), default=None)


def _is_key(part: PartData) -> bool:
    return part.table.form == Form.PARALLEL_KEY and part.length_mm is not None


def _titled(title: str, part: PartData, lengths: Lengths) -> str:
    if not _is_key(part):
        return title
    return (_("%s: length in inches") if lengths.inches else _("%s: length in mm")) % title


def _kin_link(part: PartData, lengths: Lengths, *, apart: bool = False, current: bool = False) -> Link:
    if _is_key(part):
        return Link(lengths.overall(part), address(part, lengths), current=current)
    return Link(part.code, address(part, lengths), _telltale(part, lengths) if apart else "", current)


def _telltale(part: PartData, lengths: Lengths) -> str:
    """What tells the rows of one size apart."""
    if flange := part.number(Role.FLANGE_DIAMETER):
        long = lengths.overall(part)
        return _("flange %s") % lengths.number(flange) + (_(", length %s") % long if long else "")
    return _("bore %s") % lengths.bores(part) if part.bores_mm else ""


def kits(catalog: Catalog, part: PartData, lengths: Lengths) -> list[Kit]:
    return [kit for find in (_cover, _keys, _joints, _splines) if (kit := find(catalog, part, lengths))]


def _cover(catalog: Catalog, part: PartData, lengths: Lengths) -> Kit | None:
    cover = accessories.cover_for(catalog, part)
    if cover is None:
        return None
    across = cover.part.outer_diameter_mm
    link = Link(
        cover.part.code, address(cover.part, lengths), _("%s across") % lengths.written(across) if across else ""
    )
    sentences = [_("The maker's cover for this size.")]
    if cover.count > 1:
        sentences.append(_("Order two: one for each joint."))
    return Kit(_("Cover"), sentences, [Group("", [link])], cover.doubt)


def _keys(catalog: Catalog, part: PartData, lengths: Lengths) -> Kit | None:
    keys = accessories.keys_for(catalog, part)
    if keys is None:
        return None
    parts = sorted(keys.parts, key=lambda key: (key.table.stainless, key.variant.letter))
    groups = _grouped(parts, lambda key: _key_kind(key, lengths), lambda key: _kin_link(key, lengths))
    return Kit(_("Parallel keys"), _key_sentences(part, keys, lengths), groups, _key_warning(keys, lengths))


def _key_kind(key: PartData, lengths: Lengths) -> str:
    return _titled(f"{key.table.material or key.table.title} · {key.variant.meaning}", key, lengths)


def _section(size: str) -> str:
    return localised(size).replace("x", "\u00a0×\u00a0")


def _key_sentences(part: PartData, keys: accessories.Keys, lengths: Lengths) -> list[str]:
    sentences = []
    if len(part.hubs) > 1:
        sentences.append(_("Only if you order the keyway."))
    if not keys.published:
        sentences.append(_("Its size is not published, so that of DIN 6885 for this bore is assumed."))
    if part.alt_bore_mm:
        sentences.append(_("For the %s bore only.") % lengths.written(keys.bore_mm))
    if not keys.parts:
        return [
            *sentences,
            _("No listed key goes into this keyway, which is %s wide.") % lengths.written(keys.width_mm),
        ]
    values = {"section": _section(keys.section), "depth": lengths.written(keys.longest_mm or 0)}
    if keys.longest_mm is None:
        return [*sentences, _("Section %(section)s mm. The bore depth is unknown, so check the length.") % values]
    return [*sentences, _("Section %(section)s mm, no longer than the bore depth of %(depth)s.") % values]


def _key_warning(keys: accessories.Keys, lengths: Lengths) -> str:
    if not keys.shallow:
        return ""
    values = {
        "depth": lengths.written(keys.depth_mm or 0),
        "standard": lengths.written(keys.standard_depth_mm),
        "section": _section(keys.standard),
        "shaft": lengths.written(keys.shaft_depth_mm),
    }
    warning = _("This keyway is %(depth)s deep, where DIN 6885 has %(standard)s.")
    if keys.section == keys.standard:
        advice = _("A standard key goes in with little clearance.")
    elif keys.parts:
        advice = _(
            "A standard %(section)s key is too high. These lower keys fit a shaft keyway %(shaft)s deep,"
            " but bear on less of the hub: check the pressure."
        )
    else:
        advice = _("A standard %(section)s key is too high: ask the maker which key to use.")
    return f"{warning % values} {advice % values}"


def _joints(catalog: Catalog, part: PartData, lengths: Lengths) -> Kit | None:
    by_row: dict[RowData, PartData] = {}
    for joint in accessories.joints_for(catalog, part):
        by_row.setdefault(joint.row, joint)
    if not by_row:
        return None
    if part.table.form == Form.COVER:
        sentence = _("By their size, with any hub. Ask the maker about double and quick-release joints.")
    else:
        sentence = _("By keyway and bore depth. Some are keyed only on request: see each joint's page.")
    groups = _grouped(by_row.values(), lambda one: one.series.record.name, lambda one: _kin_link(one, lengths))
    return Kit(_("Joints that it fits"), [sentence], groups)


def _splines(catalog: Catalog, part: PartData, lengths: Lengths) -> Kit | None:
    mates = accessories.spline_mates(catalog, part)
    if not mates:
        return None
    groups = _grouped(mates, lambda one: one.table.title, lambda one: _kin_link(one, lengths))
    if part.table.form in JOINT_FORMS:
        sentence = _("They have the profile of its sliding section. No fit is published, so check it.")
        return Kit(_("Spline shafts and hubs"), [sentence], groups)
    title = _("Spline hubs") if part.table.form == Form.SPLINE_SHAFT else _("Spline shafts")
    return Kit(title, [_("They have the same profile.")], groups)


def _grouped(
    parts: Iterable[PartData], title: Callable[[PartData], str], link: Callable[[PartData], Link]
) -> list[Group]:
    links: dict[str, list[Link]] = {}
    for part in parts:
        links.setdefault(title(part), []).append(link(part))
    return [Group(*entry) for entry in links.items()]
