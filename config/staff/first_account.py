"""The first staff account is made through a link that the server prints, so no password ships."""

import hashlib
import secrets
from datetime import timedelta

from django.contrib.auth import login
from django.contrib.auth.forms import UserCreationForm
from django.contrib.auth.models import User
from django.db import transaction
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils import timezone
from django.views.decorators.cache import never_cache
from django.views.decorators.debug import sensitive_post_parameters

from config.models import SetupLink
from quotes.locks import take_turn

VALID_FOR = timedelta(days=1)


def _has_staff() -> bool:
    return User.objects.filter(is_staff=True).exists()


def _digest(token: str) -> str:
    return hashlib.sha256(token.encode()).hexdigest()


def new_link() -> str | None:
    """Create a set-up link and return its path, or return None if a staff account exists."""
    if _has_staff():
        SetupLink.objects.all().delete()
        return None
    token = secrets.token_urlsafe(32)
    SetupLink.objects.create(digest=_digest(token))
    return reverse("first-account", args=[token])


@sensitive_post_parameters()
@never_cache
def first_account(request: HttpRequest, token: str) -> HttpResponse:
    link = SetupLink.objects.filter(digest=_digest(token), made__gt=timezone.now() - VALID_FOR)
    if _has_staff() or not link.exists():
        return render(request, "config/first_account.html", status=404)
    form: UserCreationForm = UserCreationForm(request.POST if request.method == "POST" else None, label_suffix="")
    if not form.is_valid():
        return render(request, "config/first_account.html", {"form": form})
    with transaction.atomic():
        take_turn("first account")
        if not link.delete()[0]:  # this link or another was used meanwhile
            return render(request, "config/first_account.html", status=404)
        SetupLink.objects.all().delete()
        form.instance.is_staff = form.instance.is_superuser = True
        login(request, form.save())
    return redirect("admin:index")
