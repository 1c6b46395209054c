"""POST /api/v1/quotes"""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace

from django import forms
from django.core.exceptions import ValidationError
from django.http import HttpRequest, JsonResponse
from django.utils.translation import gettext as _
from ninja import Router
from ninja import errors as api_errors
from pydantic import BaseModel, Field

from catalog import snapshot
from catalog.web.schemas import Input, Problems, form_refusal, refusal
from quotes.documents.document import absolute
from quotes.links import creation
from quotes.lists.judging import Assessed, assess
from quotes.lists.lines import MOST_LINES, DescriptionForm, Line, LineForm
from selector.api.size import SizeRequest, duty_of
from selector.duty import links

router = Router()


class LineRequest(Input):
    code: str | None = Field(None, description="Null for something that the catalogue does not list.")
    description: str | None = Field(None, description="What a line with no code stands for. Ignored beside a code.")
    quantity: int
    note: str = ""
    bore_mm: float | None = Field(None, description="Made to order.")
    length_mm: float | None = None
    balance_rpm: float | None = None
    duty: SizeRequest | None = Field(None, description="As for /size. The server works out the verdict.")


class ContactRequest(Input):
    name: str
    email: str
    company: str = ""
    phone: str = ""
    message: str = ""


class QuoteRequest(Input):
    lines: list[LineRequest] = Field(min_length=1, max_length=MOST_LINES)
    title: str = ""
    contact: ContactRequest | None = Field(None, description="Asks the distributor for prices. Only staff see it.")

    model_config = {"json_schema_extra": {"examples": [{"lines": [{"code": "105V", "quantity": 2}]}]}}


class QuoteResult(BaseModel):
    url: str
    number: str


class Refusal(BaseModel):
    detail: str


@contextmanager
def _collecting(problems: list[dict], *place: str | int) -> Iterator[None]:
    """Note the faults of one part of the request under its place, so that all are reported together."""
    try:
        yield
    except api_errors.ValidationError as error:
        problems += [{**problem, "loc": ["body", *place, *problem["loc"][1:]]} for problem in error.errors]
    except ValidationError as error:
        problems.append({"loc": ["body", *place, "code"], "msg": " ".join(error.messages), "type": "invalid"})


def _check(form: forms.Form) -> None:
    if not form.is_valid():
        raise form_refusal(form, {})


def _lines(catalog: snapshot.Catalog, requests: list[LineRequest], problems: list[dict]) -> Iterator[Assessed]:
    for index, request in enumerate(requests):
        with _collecting(problems, "lines", index):
            line = Line(request.code) if request.code else _described(request)
            with _collecting(problems, "lines", index, "duty"):
                line = replace(line, duty=links.duty_query(duty_of(request.duty, catalog))) if request.duty else line
            _check(form := LineForm(catalog, line, request.model_dump(include=set(LineForm.base_fields))))
            yield assess(catalog, form.line())


def _described(request: LineRequest) -> Line:
    form = DescriptionForm({"description": request.description})
    if not form.is_valid():  # a line that has neither lacks its code
        raise form_refusal(form, {} if request.description else {"description": "code"})
    if request.duty:
        raise refusal("body", "duty", _("A line with no code cannot be judged, so it takes no duty."))
    return Line("", description=form.cleaned_data["description"])


def _content(payload: QuoteRequest) -> dict[str, object]:
    """What makes two requests the same. A description beside a code plays no part."""
    content = payload.model_dump()
    for line in content["lines"]:
        if line["code"]:
            del line["description"]
    return content


@router.post("/quotes", response={201: QuoteResult, 422: Problems, 429: Refusal}, summary="Freeze a list as a link")
def quotes(request: HttpRequest, payload: QuoteRequest) -> JsonResponse:
    """Send a random `Idempotency-Key` header, and repeating the same request gives the same quote."""
    catalog, problems = snapshot.current(), list[dict]()
    key = creation.submission(request.headers.get("Idempotency-Key"), _content(payload))
    if (quote := creation.earlier(key)) is None:
        lines = list(_lines(catalog, payload.lines, problems))
        with _collecting(problems):
            _check(title := creation.TitleForm({"title": payload.title}))
        contact = creation.ContactForm(payload.contact.model_dump()) if payload.contact else None
        if contact:
            with _collecting(problems, "contact"):
                _check(contact)
        if problems:
            raise api_errors.ValidationError(problems)
        try:
            quote = creation.make_quote(request, catalog, lines, key, title.cleaned_data["title"], contact)
        except creation.TooManyQuotes as error:
            return JsonResponse({"detail": str(error)}, status=429, headers={"Retry-After": str(error.seconds)})
    url = absolute(request, quote.get_absolute_url())
    return JsonResponse({"url": url, "number": str(quote)}, status=201, headers={"Location": url})
