"""GET /api/v1/parts"""

from django.http import HttpRequest
from django.utils.translation import gettext as _
from ninja import Query, Router, Schema
from pydantic import BaseModel, Field

from catalog import snapshot
from catalog.search import search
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


@router.get("/parts", response={200: PartList, 422: Problems}, summary="List parts")
def parts(request: HttpRequest, query: Query[PartsQuery]) -> PartList:
    for name in request.GET:
        if name not in PartsQuery.model_fields:
            raise refusal("query", name, _("Unknown parameter."))
    catalog = snapshot.current()
    if query.series and query.series not in catalog.series:
        raise refusal("query", "series", _("No series has this slug."))
    found = _matching(catalog, query)
    return PartList(count=len(found), items=[_item(part) for part in found[query.offset : query.offset + query.limit]])


def _matching(catalog: Catalog, query: PartsQuery) -> list[PartData]:
    if query.q:
        found = search(catalog, query.q).parts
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
