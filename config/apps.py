from typing import Any

from django.apps import AppConfig, apps
from django.core.signals import request_started
from django.db.models.signals import post_migrate


class SiteConfig(AppConfig):
    name = "config"

    def ready(self) -> None:
        from django.contrib import admin

        from config import logins, roles, sales

        post_migrate.connect(roles.create_roles, sender=self)
        sales.connect()
        admin.site.login_form = logins.LimitedLoginForm
        request_started.connect(_forget_content_types)


def _forget_content_types(**kwargs: Any) -> None:
    """A restore can renumber them while this server runs."""
    apps.get_model("contenttypes", "ContentType").objects.clear_cache()
