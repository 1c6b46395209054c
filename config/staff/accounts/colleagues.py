"""The admin's pages for users and groups. A colleague is added with one short form."""

import re
import secrets
from typing import Any

from django import forms
from django.conf import settings
from django.contrib import admin
from django.contrib.auth import admin as auth_admin
from django.contrib.auth.forms import AdminPasswordChangeForm
from django.contrib.auth.models import Group, User
from django.core.exceptions import PermissionDenied
from django.db import transaction
from django.db.models import Exists, OuterRef, Q, QuerySet
from django.http import HttpRequest, HttpResponse
from django.utils.html import format_html
from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy
from django_otp.plugins.otp_totp.models import TOTPDevice

from catalog.models.checks import one_line
from config.staff import roles
from config.staff.accounts import password_links
from config.staff.accounts.pages import account_page
from quotes.locks import take_turn

_ADMINISTRATOR = "administrator"


class ColleagueForm(forms.Form):
    name = forms.CharField(label=_("Name"), max_length=150, validators=[one_line])
    email = forms.EmailField(label=_("Mail address"), max_length=150, help_text=_("They log in with it."))
    role = forms.ChoiceField(label=pgettext_lazy("of a colleague", "Role"), widget=forms.RadioSelect)

    def __init__(self, data: Any, *, by_administrator: bool) -> None:
        super().__init__(data)
        choices = [(str(group.pk), roles.described(group)) for group in Group.objects.order_by("pk")]
        everything = [(_ADMINISTRATOR, str(_("Administrator: does everything, and manages colleagues")))]
        self.fields["role"].choices = choices + (everything if by_administrator else [])  # type: ignore[attr-defined]

    def clean_email(self) -> str:
        address: str = self.cleaned_data["email"]
        if User.objects.filter(Q(email__iexact=address) | Q(username__iexact=username_for(address))).exists():
            raise forms.ValidationError(_("An account has this address already."))
        return address

    def save(self) -> User:
        """The account gets a password that nobody knows, until its owner chooses one through a link."""
        name, address, role = (self.cleaned_data[field] for field in ("name", "email", "role"))
        user = User.objects.create_user(
            username_for(address),
            address,
            secrets.token_urlsafe(32),
            first_name=name,
            is_staff=True,
            is_superuser=role == _ADMINISTRATOR,
        )
        user.groups.set([] if user.is_superuser else [role])
        return user


def username_for(address: str) -> str:
    """The address, without the rare signs that a user name may not hold."""
    return re.sub(r"[^\w.@+-]", "", address.lower())


class PasswordForm(AdminPasswordChangeForm):
    def __init__(self, *args: Any, **kwargs: Any) -> None:
        """Replace a help text that Django has only in English. Its script and style sheet look for the list's id."""
        super().__init__(*args, **kwargs)
        if field := self.fields.get("usable_password"):
            warning = _("The present password is lost, and this user can no longer log in.")
            markup = '<ul id="id_unusable_warning" class="messagelist"><li class="warning">{}</li></ul>'
            field.help_text = format_html(markup, warning)


class _AccountsAdmin(admin.ModelAdmin):
    def formfield_for_manytomany(self, db_field: Any, request: HttpRequest | None = None, **kwargs: Any) -> Any:
        """Boxes to tick, which a tablet can use, for both groups and permissions."""
        choices = Group.objects.order_by("pk") if db_field.name == "groups" else roles.grantable()
        return db_field.formfield(widget=forms.CheckboxSelectMultiple, queryset=choices, help_text="")

    def get_deleted_objects(self, objs: Any, request: HttpRequest) -> Any:
        """List the users or groups alone, and not the rows of their memberships, log and second factor."""
        _rows, _counts, lacking, protected = super().get_deleted_objects(objs, request)
        return [str(one) for one in objs], {self.opts.verbose_name_plural: len(objs)}, lacking, protected


class UserAdmin(_AccountsAdmin, auth_admin.UserAdmin):
    list_display = ["username", "first_name", "email", "role_names", "has_second_factor", "is_active"]
    list_filter = ["groups", "is_superuser", "is_active"]
    change_password_form = PasswordForm
    readonly_fields = ["last_login", "date_joined"]

    def get_queryset(self, request: HttpRequest) -> QuerySet[User]:
        apps = TOTPDevice.objects.filter(user=OuterRef("pk"), confirmed=True)
        users: QuerySet[User] = super().get_queryset(request)
        return users.annotate(has_app=Exists(apps)).prefetch_related("groups")

    @admin.display(description=_("Roles"))
    def role_names(self, user: User) -> str:
        return str(_("Administrator")) if user.is_superuser else ", ".join(map(str, user.groups.all()))

    @admin.display(description=_("Second factor"), boolean=True)
    def has_second_factor(self, user: Any) -> bool:
        return bool(user.has_app)

    def add_view(self, request: HttpRequest, form_url: str = "", extra_context: Any = None) -> HttpResponse:
        """Show the short form. Django's own, with a user name and a password, is still taken when it is posted."""
        if "username" in request.POST:
            return super().add_view(request, form_url, extra_context)
        if not (self.has_add_permission(request) and self.has_change_permission(request)):
            raise PermissionDenied
        posted = request.POST if request.method == "POST" else None
        form = ColleagueForm(posted, by_administrator=getattr(request.user, "is_superuser", False))
        if posted is not None:
            with transaction.atomic():
                take_turn("new colleague")  # so that a double click finds the address taken
                user = form.save() if form.is_valid() else None
            if user:
                return self._welcome(request, user)
        return account_page(request, "colleague", str(_("Add a colleague")), form=form)

    def _welcome(self, request: HttpRequest, user: User) -> HttpResponse:
        self.log_addition(request, user, [{"added": {}}])
        # Only staff get here, so this request's own host can be trusted.
        origin = settings.SITE_URL or f"{request.scheme}://{request.get_host()}"
        if mailed := settings.MAIL_DIR is None:
            password_links.mail_links([user], origin, welcome=True)
        link, title = origin + password_links.path_for(user), _("%s has an account") % user.first_name
        return account_page(request, "colleague_added", title, colleague=user, link=link, mailed=mailed)


class GroupAdmin(_AccountsAdmin, auth_admin.GroupAdmin):
    def get_fields(self, request: HttpRequest, obj: Group | None = None) -> list[Any]:
        """A ready-made role is found by its stored name, so that is not for editing."""
        return ["permissions"] if obj and obj.name in roles.ROLES else ["name", "permissions"]
