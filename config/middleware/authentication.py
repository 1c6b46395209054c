"""Who sent a request."""

from asgiref.sync import sync_to_async
from django.contrib import auth
from django.contrib.auth import middleware
from django.contrib.auth.models import AnonymousUser, User
from django.http import HttpRequest
from django.utils.functional import SimpleLazyObject

from config.staff.accounts import second_factor


class AuthenticationMiddleware(middleware.AuthenticationMiddleware):
    """Django's, except that a session which owes its second factor is anonymous.

    So no view can forget to ask for it. As in Django, nothing is looked up until a view reads `request.user`.
    """

    def process_request(self, request: HttpRequest) -> None:
        request.user = SimpleLazyObject(lambda: _user(request))  # type: ignore[assignment]
        request.auser = lambda: sync_to_async(_user)(request)


def _user(request: HttpRequest) -> User | AnonymousUser:
    user = auth.get_user(request)
    return user if isinstance(user, User) and not second_factor.is_owed(request, user) else AnonymousUser()
