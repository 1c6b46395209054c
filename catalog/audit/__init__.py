"""Checks the catalogue against physics, standards and itself. Rules go by roles and forms, never by series."""

from collections.abc import Iterator

from catalog.audit import circlips, codes, geometry, keys, neighbours, rating_curves, rule_tables
from catalog.audit.findings import AuditFinding, finding
from catalog.snapshot import Catalog, SeriesData, TableData

__all__ = ["AuditFinding", "audit", "audit_series"]

_ROW_RULES = (
    geometry.nesting,
    geometry.bolt_holes,
    geometry.angle,
    geometry.joint_length,
    geometry.shaft_lengths,
    geometry.tubes,
    geometry.splines,
    keys.hub_keyway,
    keys.standard_section,
    keys.key_depths,
    keys.woodruff_segment,
    circlips.groove_width,
    circlips.seat,
    circlips.edge,
)
_TABLE_RULES = (
    codes.scheme,
    circlips.progression,
    neighbours.dimensions,
    neighbours.ratings,
    rating_curves.over_speed,
    rating_curves.over_size,
    rating_curves.within_strength,
    rule_tables.sizing_figures,
    rule_tables.motor_frames,
    rule_tables.inch_keys,
)


def audit(catalog: Catalog) -> list[AuditFinding]:
    """Every finding, explained or not, table by table. Messages are in the active language."""
    return [found for series in catalog.series.values() for found in audit_series(series)]


def audit_series(series: SeriesData) -> list[AuditFinding]:
    return [found for table in series.tables for found in _audit_table(table)]


def _audit_table(table: TableData) -> Iterator[AuditFinding]:
    faults = [fault for row in table.rows for rule in _ROW_RULES for fault in rule(row)]
    faults += [fault for rule in _TABLE_RULES for fault in rule(table)]
    yield from (finding(table, fault) for fault in faults)
    yield from rating_curves.factor_steps(table)
