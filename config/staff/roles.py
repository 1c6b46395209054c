"""The ready-made roles: groups that every migration run creates and completes."""

from typing import Any

from django.apps import apps
from django.contrib.auth.management import create_permissions
from django.contrib.auth.models import Group, Permission
from django.db.models import Q

_CATALOGUE = Q(content_type__app_label="catalog") & ~Q(content_type__model__in=["revision", "shipped"])
_READING = _CATALOGUE & (Q(codename__startswith="view_") | Q(codename="export_tables"))

# The permissions of each role. Quotes hold customers' contact details, so only sales has any permission on them.
ROLES = {
    "Viewer": _READING,
    "Catalogue editor": _CATALOGUE,
    "Sales": _READING | Q(content_type__app_label="quotes"),
}


def create_roles(using: str = "default", **kwargs: Any) -> None:
    # Create every app's permissions now, since Django would do so only after this has run.
    for app in apps.get_app_configs():
        create_permissions(app, verbosity=0, using=using)
    for name, granted in ROLES.items():
        group, _created = Group.objects.using(using).get_or_create(name=name)
        group.permissions.add(*Permission.objects.using(using).filter(granted))
