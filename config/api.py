"""The JSON API. Its OpenAPI page is /api/v1/docs."""

from typing import Any

from django.http import HttpRequest, HttpResponse
from django.utils.translation import gettext as _
from ninja import NinjaAPI
from ninja.errors import HttpError, ValidationError
from ninja.openapi.schema import OpenAPISchema

from catalog import api as parts
from config.api_messages import message
from quotes import api as quotes
from selector.api import companions, driveline, size

# The error responses that any call can give. They come from middleware, so no view declares them.
_REFUSALS = {400: "A header cannot be read", 413: "The body is too large", 503: "The database is not answering"}
_DETAIL = {"type": "object", "properties": {"detail": {"type": "string"}}, "required": ["detail"]}


class _API(NinjaAPI):
    def get_openapi_schema(self, **kwargs: Any) -> OpenAPISchema:
        schema = super().get_openapi_schema(**kwargs)
        for operation in (operation for methods in schema["paths"].values() for operation in methods.values()):
            for status, cause in _REFUSALS.items():
                refusal = {"description": cause, "content": {"application/json": {"schema": _DETAIL}}}
                operation["responses"].setdefault(status, refusal)
        return schema


api = _API(
    title="Cruceta",
    version="1",
    urls_namespace="api",
    description="A preselection from the makers' published figures. Have the maker confirm a safety-critical use.",
)
api.add_router("", size.router, tags=["Sizing"])
api.add_router("", driveline.router, tags=["Drivelines"])
api.add_router("", companions.router, tags=["Companion parts"])
api.add_router("", parts.router, tags=["Catalogue"])
api.add_router("", quotes.router, tags=["Quotes"])


@api.exception_handler(ValidationError)
def _bad_input(request: HttpRequest, error: ValidationError) -> HttpResponse:
    problems = []
    for problem in error.errors:
        where, *path = problem["loc"]
        if path[:1] in (["payload"], ["query"]) and (len(path) > 1 or problem["type"] != "invalid"):
            path = path[1:]  # drop the first item, which is the name of the view's argument
        field = ".".join(map(str, path)) or where
        problems.append({"field": field, "loc": [where, *path], "msg": message(problem), "type": problem["type"]})
    return api.create_response(request, {"detail": problems}, status=422)


@api.exception_handler(HttpError)
def _unreadable(request: HttpRequest, error: HttpError) -> HttpResponse:
    if error.status_code != 400:
        return api.create_response(request, {"detail": str(error)}, status=error.status_code)
    return _bad_input(request, ValidationError([{"loc": ["body"], "msg": _("The body is not JSON."), "type": "json"}]))
