"""The way in for a new maker."""

from django.contrib.auth.decorators import permission_required
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect


@permission_required("catalog.import_tables", raise_exception=True)
def new_maker_view(request: HttpRequest) -> HttpResponse:
    return redirect("admin:catalog_series_add")
