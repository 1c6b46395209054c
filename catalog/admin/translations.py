"""Spanish for the catalogue's own text, and the list of what still lacks it."""

from typing import Any

from django import forms
from django.contrib import admin
from django.core.exceptions import PermissionDenied
from django.db import models
from django.http import HttpRequest, HttpResponse
from django.urls import URLPattern, path, reverse
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from catalog import snapshot
from catalog.admin.attention import MOST_ITEMS, PANELS, Item, Panel
from catalog.admin.reviews import staff_page
from catalog.editing import untranslated
from catalog.editing.state import digest
from catalog.models import Translation
from catalog.snapshot import Catalog, per_revision
from catalog.wording import key


@per_revision
def _texts(catalog: Catalog) -> dict[str, tuple[str, str]]:
    """Return the catalogue's texts with their places, keyed by a digest, since a note is too long for an address."""
    return {digest(key(text)): (text, place) for text, place in untranslated.texts(catalog).items()}


def _items(*, lacking: bool) -> list[Item]:
    catalog, add_url = snapshot.current(), reverse("admin:catalog_translation_add")
    own = {digest(key(one.english)): one.pk for one in Translation.objects.all()}
    return [
        Item(
            text,
            reverse("admin:catalog_translation_change", args=[own[name]]) if name in own else f"{add_url}?text={name}",
            catalog.wording.spanish(text) or place,
        )
        for name, (text, place) in _texts(catalog).items()
        if bool(catalog.wording.spanish(text)) != lacking
    ]


def _lacking() -> Panel:
    items = _items(lacking=True)
    return Panel(_("Text with no Spanish"), items[:MOST_ITEMS], "", len(items), reverse("admin:catalog_texts"))


PANELS.append(("catalog.add_translation", _lacking))


@admin.register(Translation)
class TranslationAdmin(admin.ModelAdmin):
    """Edits the staff's translations.

    They change no figure, so they need no review, and Django's own log is their history.
    """

    list_display = ["__str__", "spanish", "in_use"]
    search_fields = ["english", "spanish"]
    formfield_overrides = {models.TextField: {"widget": forms.Textarea({"rows": 4, "cols": 80})}}
    change_list_template = "admin/catalog/translation_list.html"

    def get_urls(self) -> list[URLPattern]:
        return [path("texts/", self.admin_site.admin_view(self.texts), name="catalog_texts"), *super().get_urls()]

    def texts(self, request: HttpRequest) -> HttpResponse:
        if not self.has_view_permission(request):
            raise PermissionDenied
        lacking, done = _items(lacking=True), _items(lacking=False)
        panels = [
            Panel(_("Text with no Spanish"), lacking, _("None."), len(lacking)),
            Panel(_("Text with Spanish"), done, _("None."), len(done)),
        ]
        return staff_page(request, "findings", _("The catalogue's text"), {"panels": panels})

    def get_changeform_initial_data(self, request: HttpRequest) -> dict[str, Any]:
        catalog = snapshot.current()
        text, _place = _texts(catalog).get(request.GET.get("text", ""), ("", ""))
        return {"english": text, "spanish": catalog.wording.spanish(text)}

    def get_changelist_instance(self, request: HttpRequest) -> Any:
        changelist, texts = super().get_changelist_instance(request), _texts(snapshot.current())
        for translation in changelist.result_list:
            translation.is_used = digest(key(translation.english)) in texts
        return changelist

    @admin.display(description=gettext_lazy("in use"), boolean=True)
    def in_use(self, translation: Any) -> bool:
        """Whether the catalogue still holds the translated text. It stops doing so when that text is edited."""
        return bool(translation.is_used)
