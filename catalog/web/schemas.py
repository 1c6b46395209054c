"""What every call of the JSON API shares: strict input, and one shape for errors."""

from collections.abc import Mapping

from django.forms import BaseForm
from ninja.errors import ValidationError
from pydantic import BaseModel, ConfigDict


class Input(BaseModel):
    """A request body: an unknown field, text for a number, NaN and infinity are all errors."""

    model_config = ConfigDict(extra="forbid", strict=True, allow_inf_nan=False)


class Problem(BaseModel):
    field: str
    loc: list[str | int]
    msg: str
    type: str


class Problems(BaseModel):
    detail: list[Problem]


def refusal(where: str, field: str, message: str) -> ValidationError:
    return ValidationError([{"loc": [where, field], "msg": message, "type": "invalid"}])


def form_refusal(form: BaseForm, names: Mapping[str, str]) -> ValidationError:
    """A form's errors, under the names that the API gives its fields."""
    return ValidationError(
        [
            {"loc": ["body", names.get(name, name)], "msg": message, "type": error.code or "invalid"}
            for name, errors in form.errors.as_data().items()
            for error in errors
            for message in error.messages
        ]
    )
