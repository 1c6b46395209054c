from django.apps import AppConfig
from django.db.models.signals import post_migrate


class SiteConfig(AppConfig):
    name = "config"

    def ready(self) -> None:
        from django.contrib import admin

        from config import logins, roles, sales

        post_migrate.connect(roles.create_roles, sender=self)
        sales.connect()
        admin.site.login_form = logins.LimitedLoginForm
