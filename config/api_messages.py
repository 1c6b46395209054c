"""Pydantic's messages in the reader's language. The English is Pydantic's own."""

from collections.abc import Mapping
from typing import Any

from django.utils.translation import get_language, gettext
from django.utils.translation import gettext_noop as _

from catalog import figures
from catalog.wording import STORED

_KINDS = {
    _("Field required"): ("missing",),
    _("Extra inputs are not permitted"): ("extra_forbidden",),
    _("Input should be a valid number"): ("float_type", "float_parsing", "finite_number"),
    _("Input should be a valid integer"): ("int_type", "int_parsing", "int_parsing_size", "int_from_float"),
    _("Input should be a valid string"): ("string_type", "string_unicode"),
    _("Input should be a valid boolean"): ("bool_type", "bool_parsing"),
    _("Input should be a valid list"): ("list_type", "tuple_type"),
    _("Input should be a valid dictionary"): ("dict_type", "model_type", "model_attributes_type"),
    _("Input should be {expected}"): ("literal_error", "enum"),
    _("Input should be greater than {gt}"): ("greater_than",),
    _("Input should be greater than or equal to {ge}"): ("greater_than_equal",),
    _("Input should be less than {lt}"): ("less_than",),
    _("Input should be less than or equal to {le}"): ("less_than_equal",),
    _("The length should be at least {min_length}"): ("too_short", "string_too_short"),
    _("The length should be at most {max_length}"): ("too_long", "string_too_long"),
}
_TEMPLATES = {kind: template for template, kinds in _KINDS.items() for kind in kinds}


def message(problem: Mapping[str, Any]) -> str:
    """Return the message of a validation problem in the reader's language.

    One from a Django form is already translated, and is returned as it is.
    """
    template = _TEMPLATES.get(problem["type"])
    if template is None or get_language() == STORED:
        return str(problem["msg"])
    return gettext(template).format_map({name: _written(value) for name, value in problem.get("ctx", {}).items()})


def _written(value: object) -> str:
    return figures.written(value) if isinstance(value, int | float) else str(value).replace(" or ", gettext(" or "))
