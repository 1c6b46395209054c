"""The ready-made roles: groups that every migration run creates and completes."""

from typing import Any

from django.apps import apps
from django.contrib.auth.management import create_permissions
from django.contrib.auth.models import Group, Permission
from django.db.models import Q, QuerySet
from django.utils.text import capfirst
from django.utils.translation import gettext, gettext_lazy

_CATALOGUE = Q(content_type__app_label="catalog") & ~Q(content_type__model__in=["revision", "shipped"])
_READING = _CATALOGUE & (Q(codename__startswith="view_") | Q(codename="export_tables"))

# The permissions of each role. Quotes hold customers' contact details, so only sales has any permission on them.
ROLES = {
    "Viewer": _READING,
    "Catalogue editor": _CATALOGUE,
    "Sales": _READING | Q(content_type__app_label="quotes"),
}

# How each is shown: its name, and what it may do. The stored names stay English.
_WORDS = {
    "Viewer": (gettext_lazy("Viewer"), gettext_lazy("reads and exports the catalogue")),
    "Catalogue editor": (gettext_lazy("Catalogue editor"), gettext_lazy("edits and imports tables, and adds makers")),
    "Sales": (gettext_lazy("Sales"), gettext_lazy("answers requests, and keeps the prices")),
}
_ACTIONS = {
    "add": gettext_lazy("Can add %s"),
    "change": gettext_lazy("Can change %s"),
    "delete": gettext_lazy("Can delete %s"),
    "view": gettext_lazy("Can view %s"),
}


def create_roles(using: str = "default", **kwargs: Any) -> None:
    # Create every app's permissions now, since Django would do so only after this has run.
    for app in apps.get_app_configs():
        create_permissions(app, verbosity=0, using=using)
    for name, granted in ROLES.items():
        group, _created = Group.objects.using(using).get_or_create(name=name)
        group.permissions.add(*Permission.objects.using(using).filter(granted))


def group_name(group: Group) -> str:
    """A ready-made role's name in the reader's language, or another group's as it was typed."""
    return str(_WORDS[group.name][0]) if group.name in _WORDS else group.name


def described(group: Group) -> str:
    return f"{group_name(group)}: {_WORDS[group.name][1]}" if group.name in _WORDS else group.name


def permission_name(permission: Permission) -> str:
    """A permission in the reader's language. Django stores its name in English, and shows it so."""
    kind = permission.content_type
    action, _mark, model = permission.codename.partition("_")
    subject = gettext(str(kind.name))
    is_djangos = action in _ACTIONS and model == kind.model
    name = _ACTIONS[action] % subject if is_djangos else gettext(permission.name)
    app = apps.app_configs.get(kind.app_label)
    return f"{app.verbose_name if app else kind.app_label} | {capfirst(subject)} | {name}"


def grantable() -> QuerySet[Permission]:
    """The permissions that are worth offering: not those of the tables that the site keeps for itself."""
    own = Q(content_type__app_label__in=["admin", "config", "contenttypes", "sessions", "otp_static", "otp_totp"])
    own |= Q(content_type__model__in=["revision", "shipped"])
    return Permission.objects.exclude(own).select_related("content_type")
