"""The page for a form that failed the CSRF check."""

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.views.decorators.cache import never_cache
from django.views.decorators.csrf import ensure_csrf_cookie


@never_cache
@ensure_csrf_cookie
def expired_form(request: HttpRequest, reason: str = "") -> HttpResponse:
    """Offer to send a form again, but only one that the browser vouches came from this site."""
    ours = request.headers.get("Origin") == f"{request.scheme}://{request.get_host()}"
    fields = [(name, value) for name, values in request.POST.lists() for value in values]
    whole = not request.FILES and not any("password" in name for name, _value in fields)
    resend = [field for field in fields if field[0] != "csrfmiddlewaretoken"] if ours and whole else []
    return render(request, "403_csrf.html", {"resend": resend}, status=403)
