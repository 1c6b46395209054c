"""Records whose text reads in the reader's language, but only in the in-memory copy.

A record that comes from the ORM has no `wording`, so forms, files, diffs and the history always get the stored text.
"""

from collections.abc import Callable
from typing import Any, ClassVar, TypeVar

from django.db.models import Model
from django.db.models.query_utils import DeferredAttribute

from catalog.wording import Wording

Record = TypeVar("Record", bound=Model)


class Worded:
    worded_fields: ClassVar[tuple[str, ...]] = ()
    wording: Wording | None = None

    def stored(self, name: str) -> str:
        """Return a text field as it is stored, untranslated.

        Whatever indexes a text, or keeps it for comparing, reads it here.
        """
        return str(vars(self)[name])

    def say(self, text: str) -> str:
        return self.wording(text) if self.wording else text


class _Text(DeferredAttribute):
    def __get__(self, instance: Any, cls: Any = None) -> Any:
        text = super().__get__(instance, cls)
        return text if instance is None or instance.wording is None else instance.wording(text)

    def __set__(self, instance: Model, text: str) -> None:
        vars(instance)[self.field.attname] = text


def worded(*names: str) -> Callable[[type[Record]], type[Record]]:
    """Names the fields of a `Worded` model that hold prose."""

    def mark(model: Any) -> Any:
        model.worded_fields = names
        for name in names:
            setattr(model, name, _Text(model._meta.get_field(name)))
        return model

    return mark
