"""Django's own forms and actions, behind the same gate as the grid and imports."""

import re
from collections.abc import Callable
from dataclasses import dataclass, field
from functools import partial
from typing import Any

from django import forms
from django.contrib import admin
from django.contrib.admin.helpers import ActionForm
from django.contrib.admin.widgets import AutocompleteSelect
from django.core.exceptions import PermissionDenied
from django.http import HttpRequest, HttpResponse, HttpResponseRedirect
from django.urls import reverse
from django.utils.translation import gettext_lazy as _

from catalog import snapshot
from catalog.admin.inlines import NUMBER_FIELDS
from catalog.admin.reviews import intent_of, last_change, reason_of, staff_page
from catalog.editing import state
from catalog.editing.review import Review, reviewing
from catalog.models import Way


@dataclass
class Attempt:
    """A request's try at writing. Its messages of success wait until the write is known to stay."""

    messages: list[Callable[[], None]] = field(default_factory=list)
    refused: bool = False


class ReasonedActionForm(ActionForm):
    _reason = forms.CharField(label=_("Reason:"), required=False)


class Refused(forms.ModelForm):
    """Makes the admin show a form again as it was typed, and save nothing."""

    def full_clean(self) -> None:
        super().full_clean()
        self.add_error(None, _("Nothing was saved."))


class Autocomplete(AutocompleteSelect):
    """An autocomplete widget that copes with a sent value that is no id.

    Django's own looks up whatever was sent when it shows a refused form again, and fails.
    """

    def optgroups(self, name: str, value: Any, attr: Any = None) -> Any:
        return super().optgroups(name, [one for one in value if re.fullmatch("[0-9]{1,18}", str(one))], attr)


class CatalogAdmin(admin.ModelAdmin):
    formfield_overrides = NUMBER_FIELDS
    action_form = ReasonedActionForm
    change_form_template = "admin/catalog/reviewed_form.html"
    fixed_fields: tuple[str, ...] = ()  # chosen once, since addresses and other records depend on them

    def get_readonly_fields(self, request: HttpRequest, obj: Any = None) -> tuple[str, ...]:
        return (*self.readonly_fields, *(self.fixed_fields if obj else ()))

    def formfield_for_foreignkey(self, db_field: Any, request: HttpRequest, **kwargs: Any) -> Any:
        if db_field.name in self.get_autocomplete_fields(request):
            kwargs.setdefault("widget", Autocomplete(db_field, self.admin_site))
        return super().formfield_for_foreignkey(db_field, request, **kwargs)

    def get_changelist_instance(self, request: HttpRequest) -> Any:
        """A list shows the catalogue's text in the reader's language. Only a form shows it as it is stored."""
        changelist, say = super().get_changelist_instance(request), snapshot.current().wording
        for record in changelist.result_list:
            record.wording = say
        return changelist

    def form_class(self, request: HttpRequest, obj: Any, change: bool, **kwargs: Any) -> type[forms.ModelForm]:
        return super().get_form(request, obj, change, **kwargs)

    def get_form(self, request: HttpRequest, obj: Any = None, change: bool = False, **kwargs: Any) -> Any:
        form = self.form_class(request, obj, change, **kwargs)
        return type(form.__name__, (form, Refused), {}) if getattr(request, "attempt", Attempt()).refused else form

    def message_user(self, request: HttpRequest, *args: Any, **kwargs: Any) -> None:
        send = partial(super().message_user, request, *args, **kwargs)
        if attempt := getattr(request, "attempt", None):
            attempt.messages.append(send)
        else:
            send()

    def changeform_view(
        self, request: HttpRequest, object_id: str | None = None, form_url: str = "", extra_context: Any = None
    ) -> HttpResponse:
        context = {**(extra_context or {}), "reason": reason_of(request), "version": request.POST.get("_version", "")}
        show = partial(super().changeform_view, request, object_id, form_url, context)
        if request.method != "POST":
            context["version"] = self._version(state.current(), object_id) if object_id else ""
            return show()

        def write(review: Review) -> HttpResponse:
            if context["version"] and context["version"] != self._version(review.before, object_id):
                context.update(overtaken=True, other=last_change(self._place(review.before, object_id)))
                review.held = str(_("Saving again makes the changes below, which may undo theirs."))
            return show()

        review, response = self._attempt(request, write)
        if response:
            return response
        context.update(review=review, version=self._version(review.before, object_id))
        return show()

    def delete_view(self, request: HttpRequest, object_id: str, extra_context: Any = None) -> HttpResponse:
        return self._confirmed(request, partial(super().delete_view, request, object_id, extra_context))

    def changelist_view(self, request: HttpRequest, extra_context: Any = None) -> HttpResponse:
        return self._confirmed(request, partial(super().changelist_view, request, extra_context))

    def history_view(self, request: HttpRequest, object_id: str, extra_context: Any = None) -> HttpResponse:
        """Redirect to the catalogue's own history, since Django's log knows nothing of grids and imports."""
        if not self.has_view_or_change_permission(request):
            raise PermissionDenied
        query = {"place": self._place(state.current(), object_id)}
        return HttpResponseRedirect(reverse("admin:catalog_change_changelist", query=query))

    def _confirmed(self, request: HttpRequest, view: Callable[[], HttpResponse]) -> HttpResponse:
        if request.method != "POST":
            return view()
        review, response = self._attempt(request, lambda review: view())
        own = ("csrfmiddlewaretoken", "_reason", "_seen", "_save")
        resend = [(name, value) for name, values in request.POST.lists() if name not in own for value in values]
        return response or staff_page(
            request, "confirm", str(_("Check the change")), {"review": review, "resend": resend}
        )

    def _attempt(
        self, request: HttpRequest, write: Callable[[Review], HttpResponse]
    ) -> tuple[Review, HttpResponse | None]:
        """Run a write under review.

        Returns the review and the admin's response, or None for it if the write was refused.
        """
        attempt = request.attempt = Attempt()  # type: ignore[attr-defined]
        with reviewing(intent_of(request, Way.FORM, previewed=False)) as review:
            response = write(review)
        attempt.refused = bool(review.deltas) and not review.saved
        if attempt.refused:
            return review, None
        for send in attempt.messages:
            send()
        return review, response

    def _place(self, known: state.State, object_id: str | None) -> str:
        keys = (key for key in known if key[0] == self.model.__name__ and str(key[1]) == object_id)
        return next((state.place(known, key) for key in keys), "")

    def _version(self, known: state.State, object_id: str | None) -> str:
        place = self._place(known, object_id)
        return state.version(known, [place]) if place else ""
