"""series.toml: a series, its method, and its tables with their columns."""

import tomllib
from collections.abc import Mapping
from typing import Any

import tomli_w
from django.core.exceptions import ValidationError
from django.db import models
from django.utils.translation import gettext as _

from catalog import rows
from catalog.models import Column, Method, Series, Table
from catalog.sheets.text import decoded
from catalog.tables import format_1, format_2
from catalog.tables.report import Report
from catalog.terms import ROW_KINDS

FILE_NAME = "series.toml"
FORMAT = 3
Definition = dict[str, Any]


def read_definition(data: bytes) -> Definition:
    try:
        return tomllib.loads(decoded(data).replace("\r\n", "\n").replace("\r", "\n"))
    except tomllib.TOMLDecodeError as error:
        raise ValidationError(str(error)) from error


def in_current_format(definition: Definition) -> Definition:
    """A file's settings as this release means them, without its `format`. A file that states none has format 1."""
    settings = dict(definition)
    stated = settings.pop("format", 1)
    if type(stated) is not int or not 1 <= stated <= FORMAT:
        raise ValidationError({"format": _("This release reads the formats 1 to %s.") % FORMAT})
    if stated == 1 and isinstance(tables := settings.get("tables"), dict):
        settings["tables"] = {slug: format_1.with_settings(slug, table) for slug, table in tables.items()}
    return settings


def load_definition(name: str, definition: Definition, report: Report) -> None:
    stated, definition = definition.get("format", 1), in_current_format(definition)
    settings = {key: value for key, value in definition.items() if key not in ("method", "tables")}
    series = Series.objects.filter(slug=str(settings.get("slug"))).first() or Series()
    _store(series, settings, report, str(settings.get("slug")))
    if "method" in definition:
        method = definition["method"]
        if stated <= 2 and isinstance(method, dict):
            method = _stored_settings(series, format_2.unspoken(series.slug)) | method
        load_method(name, series, method, report)
    for position, (slug, table) in enumerate(_section(definition.get("tables", {})).items(), start=1):
        load_table(name, series, slug, table, position, report)


def _stored_settings(series: Series, names: list[str]) -> Definition:
    stored = Method.objects.filter(series=series).values(*names).first() or {}
    return {name: value for name, value in stored.items() if value is not None}


def load_method(name: str, series: Series, settings: Definition, report: Report) -> None:
    with report.checking(f"{name}, [method]"):
        method = Method.objects.filter(series=series).first() or Method(series=series)
        _store(method, _section(settings), report, f"{series.slug} method")


def load_table(name: str, series: Series, slug: str, settings: Definition, position: int, report: Report) -> None:
    with report.checking(f"{name}, [tables.{slug}]"):
        settings = {**_section(settings), "slug": slug}
        columns = settings.pop("columns", [])
        table = series.tables.filter(slug=slug).first() or Table(series=series)
        table.position = position
        _store(table, settings, report, f"{series.slug}/{slug}")
        if not isinstance(columns, list) or (columns and table.kind not in ROW_KINDS):
            raise ValidationError(_("Only parts and reference tables have a list of columns."))
        _load_columns(f"{name}, [tables.{slug}]", table, columns, report)


def _load_columns(place: str, table: Table, definitions: list[Definition], report: Report) -> None:
    stored = {column.letter: column for column in table.columns.all()}
    changes, errors = len(report.changes), len(report.errors)
    seen = set()
    for position, settings in enumerate(map(_section, definitions), start=1):
        letter = str(settings.get("letter"))
        with report.checking(_("%(row)s, column %(column)s") % {"row": place, "column": letter}):
            if letter in seen:
                raise ValidationError(_("The column “%s” stands twice.") % letter)
            seen.add(letter)
            column = stored.get(letter) or Column(table=table)
            column.position = position
            _store(column, settings, report, f"{table} {letter}")
    rows.check_columns(table, table.columns.all())
    if stored and len(report.changes) > changes and len(report.errors) == errors:
        rows.save_entries(rows.reread(table))


def _section(value: object) -> Definition:
    if not isinstance(value, dict):
        raise ValidationError(_("Expected a section of settings, but found “%s”.") % (value,))
    return value


def _settings(model: type[models.Model]) -> list[models.Field]:
    """The fields that a file sets. Tables and columns take their position from their order."""
    return [
        field
        for field in model._meta.fields
        if not (field.primary_key or field.is_relation or (field.name == "position" and model is not Series))
    ]


def _store(record: models.Model, settings: Mapping[str, Any], report: Report, label: str) -> None:
    """Make a record what the file says; a setting that is left out takes its default."""
    fields = {field.name: field for field in _settings(type(record))}
    if unknown := sorted(settings.keys() - fields.keys()):
        raise ValidationError(_("Unknown settings: %s.") % ", ".join(unknown))
    before = {name: getattr(record, name) for name in fields}
    for name, field in fields.items():
        value = settings.get(name, field.get_default())
        if name in settings and not _fits(field, value):
            raise ValidationError({name: _("“%s” is the wrong kind of value.") % (value,)})
        setattr(record, name, value)
    record.full_clean(exclude=[field.name for field in record._meta.fields if field.is_relation])
    if record.pk is None:
        report.added(label)
    else:
        for name in fields:
            report.changed(f"{label}, {name}", before[name], getattr(record, name))
    record.save()


def _fits(field: models.Field, value: object) -> bool:
    if isinstance(field, models.BooleanField):
        return isinstance(value, bool)
    if isinstance(field, models.FloatField | models.IntegerField):
        return type(value) is int or (type(value) is float and isinstance(field, models.FloatField))
    return isinstance(value, str) and "\0" not in value


def definition_text(series: Series) -> str:
    definition = {"format": FORMAT, **_dumped(series)}
    if method := Method.objects.filter(series=series).first():
        definition["method"] = _dumped(method)
    definition["tables"] = {}
    for table in series.tables.all():
        settings = definition["tables"][table.slug] = _dumped(table)
        del settings["slug"]
        if table.kind in ROW_KINDS:
            settings["columns"] = [_dumped(column) for column in table.columns.all()]
    return tomli_w.dumps(definition)


def _dumped(record: models.Model) -> Definition:
    values = {field.name: getattr(record, field.name) for field in _settings(type(record))}
    return {name: value for name, value in values.items() if value is not None and value is not False and value != ""}
