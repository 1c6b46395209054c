"""The reader's language: the one that they chose with `?lang=`, or else their browser's."""

from django.conf import settings
from django.core.signals import request_finished
from django.dispatch import receiver
from django.http import HttpRequest, HttpResponseBase
from django.middleware.locale import LocaleMiddleware
from django.utils import translation
from django.utils.cache import patch_vary_headers

PARAMETER = "lang"


@receiver(request_finished)
def _forget_language(**kwargs: object) -> None:
    """Reset the thread's language between requests.

    Some answers are made before the next visitor's language is read, and must not use the last one's.
    """
    translation.deactivate()


class LanguageMiddleware(LocaleMiddleware):
    """Chooses the language of a request.

    `?lang=es` works on any address and is remembered. Views never see it, so it is no part of a duty or a filter.
    """

    def process_request(self, request: HttpRequest) -> None:
        super().process_request(request)
        if PARAMETER not in request.META.get("QUERY_STRING", "") or PARAMETER not in request.GET:
            return
        query = request.GET.copy()
        chosen = query.pop(PARAMETER)[-1].lower().partition("-")[0]
        request.META["QUERY_STRING"] = query.urlencode()
        del request.GET  # it is parsed again on its next use
        if chosen in dict(settings.LANGUAGES):
            translation.activate(chosen)
            request.LANGUAGE_CODE = request.META["CHOSEN_LANGUAGE"] = chosen

    def process_response(self, request: HttpRequest, response: HttpResponseBase) -> HttpResponseBase:
        if chosen := request.META.get("CHOSEN_LANGUAGE"):
            response.set_cookie(
                settings.LANGUAGE_COOKIE_NAME,
                chosen,
                max_age=settings.LANGUAGE_COOKIE_AGE,
                secure=settings.LANGUAGE_COOKIE_SECURE,
                samesite=settings.LANGUAGE_COOKIE_SAMESITE,  # type: ignore[arg-type]
            )
        patch_vary_headers(response, ["Cookie"])
        return super().process_response(request, response)
