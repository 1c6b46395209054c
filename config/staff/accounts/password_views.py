"""The pages for a forgotten password."""

from typing import Any

from django import forms
from django.conf import settings
from django.contrib import admin, messages
from django.contrib.auth.models import User
from django.contrib.auth.views import PasswordResetConfirmView
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.urls import reverse_lazy
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy
from django.views.decorators.cache import never_cache

from config.staff.accounts import password_links
from config.staff.accounts.pages import account_page
from quotes import rate_limits

PER_CLIENT, PER_ADDRESS = 10, 3  # in an hour


class AddressForm(forms.Form):
    email = forms.EmailField(
        label=gettext_lazy("Mail address"),
        max_length=254,
        widget=forms.EmailInput({"autocomplete": "email", "autofocus": True}),
    )


@never_cache
def ask_for_link(request: HttpRequest) -> HttpResponse:
    """The answer, the limits and the queries are the same whether or not an account has the address."""
    title, origin = _("Forgotten password"), password_links.trusted_origin(request)
    if settings.MAIL_DIR is not None or not origin:
        return account_page(request, "password_reset", title, has_mail=settings.MAIL_DIR is None)
    form = AddressForm(request.POST if request.method == "POST" else None)
    if form.is_valid():
        address = form.cleaned_data["email"].lower()
        try:
            rate_limits.spend(request, _("Too many links have been asked for."), *_limits(request, address))
        except rate_limits.OverLimit as refusal:
            form.add_error(None, str(refusal))
        else:
            staff = User.objects.filter(email__iexact=address, is_active=True, is_staff=True)
            password_links.mail_links([user for user in staff if user.has_usable_password()], origin)
            return redirect("admin:password_reset_done")
    return account_page(request, "password_reset", title, form=form)


def _limits(request: HttpRequest, address: str) -> list[rate_limits.Limit]:
    client = rate_limits.digest("resets from", rate_limits.client(request))
    return [
        rate_limits.Limit("password links asked from one address", client, PER_CLIENT),
        rate_limits.Limit("password links to one mailbox", rate_limits.digest("resets to", address), PER_ADDRESS),
    ]


@never_cache
def link_sent(request: HttpRequest) -> HttpResponse:
    return account_page(request, "password_reset", _("Look in your mail"), sent=True)


class ChoosePassword(PasswordResetConfirmView):
    """It logs nobody in, so a second factor is still asked for."""

    template_name = "admin/staff/password_choose.html"
    success_url = reverse_lazy("admin:login")

    def get_user(self, uidb64: str) -> Any:
        user = super().get_user(uidb64)
        return user if isinstance(user, User) and user.is_active and user.is_staff else None

    def get_context_data(self, **kwargs: Any) -> dict[str, Any]:
        own = {"title": _("Choose a password") if self.validlink else _("This link no longer works")}
        return {**admin.site.each_context(self.request), **super().get_context_data(**kwargs), **own}

    def form_valid(self, form: Any) -> HttpResponse:
        messages.success(self.request, _("The password is saved. Log in as %s.") % form.user.get_username())
        return super().form_valid(form)
