"""A part's solid as a file, and the form that asks for it as ordered and fitted."""

from collections.abc import Callable
from functools import wraps
from typing import Any

from django.http import HttpRequest, HttpResponse, HttpResponseNotModified, HttpResponseRedirect
from django.shortcuts import render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_safe

from catalog import drawings, snapshot
from catalog.lengths import Lengths
from catalog.parts import describe
from catalog.snapshot import Catalog, PartData
from catalog.views.drawings import file_stem
from catalog.views.unknown_code import unknown_code
from catalog.web import jobs
from catalog.web.downloads import accepts_gzip, attachment
from catalog.web.unit_choice import in_inches
from selector.cad import availability, delivery, tasks
from selector.cad.delivery import NotMade
from selector.cad.fitting import Fitting, described, read_fitting
from selector.cad.form import FileForm

_FORMATS = {"step": (tasks.step, "model/step"), "glb": (tasks.glb, "model/gltf-binary")}
_OWNER = "part"


def _of_part(view: Callable[..., HttpResponse]) -> Callable[..., HttpResponse]:
    """Hand a view its part, and keep the answer out of search engines."""

    @wraps(view)
    def found(request: HttpRequest, code: str, **kwargs: Any) -> HttpResponse:
        catalog = snapshot.current()
        part = catalog.find(code)
        response = view(request, catalog, part, **kwargs) if part else unknown_code(request, catalog, code)
        response["X-Robots-Tag"] = "noindex, nofollow"
        return response

    return found


@require_safe
@_of_part
def solid_file(request: HttpRequest, catalog: Catalog, part: PartData, suffix: str) -> HttpResponse:
    if not availability.has_kernel():
        error = NotMade(_("This site does not make 3D models. The part's page has its drawing."), 503)
        return delivery.refusal(request, error, part.url, part.code, lasts=True)
    try:
        response = _file(request, catalog, part, suffix)
    except drawings.BadOrder as error:
        return delivery.refusal(request, NotMade(str(error), 400), part.url, part.code)
    except NotMade as error:
        return delivery.refusal(request, error, part.url, part.code)
    # The address does not change with the catalogue, so a browser must ask each time whether its copy still holds.
    response["Cache-Control"], response["Vary"] = "no-cache", "Accept-Encoding"
    return response


def _file(request: HttpRequest, catalog: Catalog, part: PartData, suffix: str) -> HttpResponse:
    fitting = read_fitting(request.GET)
    model = described(catalog, part, fitting)
    if model is None:
        raise NotMade(_("Too few of its dimensions are published to draw it."), 404)
    key = f"{model.key}.{suffix}"
    tag = f'W/"{key}"'
    if f'"{key}"' in request.META.get("HTTP_IF_NONE_MATCH", ""):
        return HttpResponseNotModified(headers={"ETag": tag})
    task, content_type = _FORMATS[suffix]
    result = delivery.fetch(request, key, _OWNER, lambda: jobs.Job(task, model.data, _OWNER))
    name = f"{file_stem(part.code)}{'' if fitting == Fitting() else '-as-ordered'}.{suffix}"
    response = attachment(tasks.file_in(result, gzipped=accepts_gzip(request)), content_type, name)
    if accepts_gzip(request):
        response["Content-Encoding"] = "gzip"
    response["ETag"] = tag
    return response


@require_safe
@_of_part
def as_ordered(request: HttpRequest, catalog: Catalog, part: PartData) -> HttpResponse:
    """Lead from what a reader typed to the file's own address, or else show the form with what is wrong."""
    if drawings.draw(part) is None:
        error = NotMade(_("Too few of its dimensions are published to draw it."), 404)
        return delivery.refusal(request, error, part.url, part.code)
    form = FileForm(catalog, part, Lengths(inches=in_inches(request.GET)), request.GET)
    if url := form.file_url():
        return HttpResponseRedirect(url)
    context = {"part": part, "kind": describe.kind(part), "order_fields": form.html()}
    return render(request, "cad/order.html", context, status=400 if form.errors else 200)
