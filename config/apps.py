"""The site's app configuration, and the signals that it connects."""

from typing import Any

from django.apps import AppConfig, apps
from django.core.signals import request_started
from django.db.models.signals import post_migrate


class SiteConfig(AppConfig):
    name = "config"

    def ready(self) -> None:
        from django.contrib import admin

        from config.backup import numbering
        from config.staff import login_limits, quote_hooks, roles

        post_migrate.connect(roles.create_roles, sender=self)
        numbering.connect(self)
        quote_hooks.connect()
        admin.site.login_form = login_limits.LimitedLoginForm
        request_started.connect(_forget_content_types)


def _forget_content_types(**kwargs: Any) -> None:
    """Clear Django's cache of content types, because a restore can renumber them while this server runs."""
    apps.get_model("contenttypes", "ContentType").objects.clear_cache()
