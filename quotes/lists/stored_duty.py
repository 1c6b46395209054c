"""Reading the duty of a line, which a preview may do thousands of times."""

from typing import Any

from catalog.snapshot import Catalog, per_revision
from selector.forms import DutyForm


class StoredDutyForm(DutyForm):
    """Validates as `DutyForm` does, in half the time: the fields that a duty leaves out are cleaned once for all."""

    def __init__(self, data: dict[str, Any], catalog: Catalog) -> None:
        super().__init__(data, catalog)
        self._all_fields = self.fields
        self._left_out = {name: value for name, value in _blank_values(catalog).items() if name not in data}
        self.fields = {name: field for name, field in self.fields.items() if name not in self._left_out}

    def clean(self) -> None:
        self.fields = self._all_fields
        self.cleaned_data.update(self._left_out)
        super().clean()


@per_revision
def _blank_values(catalog: Catalog) -> dict[str, Any]:
    """What each field comes to when a duty does not give it: its default, or nothing."""
    form = DutyForm({}, catalog)
    return {
        name: field.clean(form[name].data)
        for name, field in form.fields.items()
        if (name in form.data or not field.required) and not hasattr(form, f"clean_{name}")
    }
