"""The fields that hold what a quote froze."""

import json
import zlib
from collections.abc import Mapping
from typing import Any

from django.db import models


class CompressedJSONField(models.Field):
    """A JSON value to Python and to backups, and zlib's bytes in the database. It cannot be filtered by its keys."""

    def get_internal_type(self) -> str:
        return "BinaryField"

    def get_prep_value(self, value: Any) -> bytes | None:
        return None if value is None else zlib.compress(json.dumps(value, separators=(",", ":")).encode())

    def from_db_value(self, value: bytes | None, expression: Any, connection: Any) -> Any:
        return None if value is None else json.loads(zlib.decompress(value))

    def value_to_string(self, obj: models.Model) -> Any:
        return self.value_from_object(obj)


class SizedLinesField(CompressedJSONField):
    """Follows from the snapshot whenever a quote is stored, by `bulk_create` too."""

    def pre_save(self, model_instance: Any, add: bool) -> list[list[Any]]:
        setattr(model_instance, self.attname, lines := sized_lines(model_instance.snapshot))
        return lines


def sized_lines(snapshot: Mapping[str, Any]) -> list[list[Any]]:
    """The part's id and code, the calculator and the duty of each line that has a verdict, and its bore if typed.

    Every format holds these.
    """
    return [
        [snapshot["parts"][line["code"]]["id"], line["code"], line["calculator"], line["duty"]]
        + ([line["bore_mm"]] if line.get("bore_mm") else [])
        for line in snapshot.get("lines", ())
        if line["sizing"]
    ]
