from typing import Any

from django.apps import AppConfig
from django.db.models.signals import post_delete
from django.utils.translation import gettext_lazy as _


class QuotesConfig(AppConfig):
    name = "quotes"
    verbose_name = _("Quotes")

    def ready(self) -> None:
        post_delete.connect(_forget_pdfs, sender="quotes.Quote")


def _forget_pdfs(instance: Any, **kwargs: Any) -> None:
    from quotes.documents import pdf  # here, so that commands that delete no quote do not load the selector

    pdf.forget(instance)
