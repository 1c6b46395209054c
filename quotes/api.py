"""POST /api/v1/quotes"""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace

from django import forms
from django.core.exceptions import ValidationError
from django.http import HttpRequest, JsonResponse
from ninja import Router
from ninja import errors as api_errors
from pydantic import BaseModel, Field

from catalog import snapshot
from catalog.web.schemas import Input, Problems, form_refusal
from quotes.documents.document import absolute
from quotes.links import creation
from quotes.lists.judging import Assessed, assess
from quotes.lists.lines import MOST_LINES, Line, LineForm
from selector.api.size import SizeRequest, duty_of
from selector.duty import links

router = Router()


class LineRequest(Input):
    code: str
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
        line = Line(request.code)
        with _collecting(problems, "lines", index, "duty"):
            line = replace(line, duty=links.duty_query(duty_of(request.duty, catalog))) if request.duty else line
        with _collecting(problems, "lines", index):
            _check(form := LineForm(catalog, line, request.model_dump(exclude={"code", "duty"})))
            yield assess(catalog, form.line())


@router.post("/quotes", response={201: QuoteResult, 422: Problems, 429: Refusal}, summary="Freeze a list as a link")
def quotes(request: HttpRequest, payload: QuoteRequest) -> JsonResponse:
    """Send a random `Idempotency-Key` header, and repeating the same request gives the same quote."""
    catalog, problems = snapshot.current(), list[dict]()
    key = creation.submission(request.headers.get("Idempotency-Key"), payload.model_dump())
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
        except creation.TooManyQuotes as refusal:
            return JsonResponse({"detail": str(refusal)}, status=429, headers={"Retry-After": str(refusal.seconds)})
    url = absolute(request, quote.get_absolute_url())
    return JsonResponse({"url": url, "number": str(quote)}, status=201, headers={"Location": url})
