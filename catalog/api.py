"""GET /api/v1/parts"""

from django.http import HttpRequest
from django.utils.translation import gettext as _
from ninja import Query, Router, Schema
from pydantic import BaseModel, Field

from catalog import snapshot
from catalog.search import Found, search
from catalog.snapshot import Catalog, PartData
from catalog.web.schemas import Problems, refusal

router = Router()


class PartsQuery(Schema):
    code: str = Field("", description="One order code, however it is typed. Finds a withdrawn part too.")
    series: str = Field("", description="A series' slug.")
    q: str = Field("", description="Words, as in the search box.")
    limit: int = Field(100, ge=1, le=1000)
    offset: int = Field(0, ge=0)


class PartItem(BaseModel):
    code: str
    series: str
    url: str
    form: str
    hub: str | None
    withdrawn: bool
    bore_mm: float | None
    outer_diameter_mm: float | None
    length_mm: float | None
    dimensions: dict[str, float | str] = Field(description="The known figures of its printed row, by letter.")


class PartList(BaseModel):
    count: int
    items: list[PartItem]
    notes: list[str] = Field([], description="What the search converted, passed over or lacks. Absent if nothing.")


@router.get("/parts", response={200: PartList, 422: Problems}, summary="List parts", exclude_defaults=True)
def parts(request: HttpRequest, query: Query[PartsQuery]) -> PartList:
    for name in request.GET:
        if name not in PartsQuery.model_fields:
            raise refusal("query", name, _("Unknown parameter."))
    catalog = snapshot.current()
    if query.series and query.series not in catalog.series:
        raise refusal("query", "series", _("No series has this slug."))
    searched = search(catalog, query.q) if query.q else None
    found = _matching(catalog, query, searched)
    items = [_item(part) for part in found[query.offset : query.offset + query.limit]]
    return PartList(count=len(found), items=items, notes=_notes(searched) if searched else [])


def _notes(found: Found) -> list[str]:
    """What the search page says in notices, links and labels, as sentences."""
    notes = [_("These are the matches for “%(reading)s”.") % {"reading": found.reading}] if found.reading else []
    notes += found.notes
    notes += [_("Do you mean “%s”?") % question for question in found.questions]
    return [*notes, found.duty.url] if found.duty else notes


def _matching(catalog: Catalog, query: PartsQuery, searched: Found | None) -> list[PartData]:
    if searched:
        found = searched.parts
    else:
        found = [part for part in catalog.parts.values() if query.code or not part.withdrawn]
    if query.code:
        wanted = catalog.find(query.code)
        found = [part for part in found if part is wanted]
    return [part for part in found if query.series in ("", part.series.record.slug)]


def _item(part: PartData) -> PartItem:
    return PartItem(
        code=part.code,
        series=part.series.record.slug,
        url=part.url,
        form=part.table.form,
        hub=part.hub or None,
        withdrawn=part.withdrawn,
        bore_mm=part.bore_mm,
        outer_diameter_mm=part.outer_diameter_mm,
        length_mm=part.length_mm,
        dimensions={
            letter: value.text if value.number is None or value.alt_number is not None else value.number
            for letter, value in part.row.values.items()
        },
    )
