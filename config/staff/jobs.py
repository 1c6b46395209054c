"""What staff come to do. The admin's header and first page offer these jobs before any model."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, NamedTuple

from django.http import HttpRequest
from django.urls import reverse
from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy

if TYPE_CHECKING:
    from django_stubs_ext import StrOrPromise


@dataclass(frozen=True)
class Task:
    text: "StrOrPromise"
    view: str
    permission: str
    query: Mapping[str, str] = field(default_factory=dict)

    @property
    def url(self) -> str:
        return reverse(f"admin:{self.view}", query=dict(self.query))


class Job(NamedTuple):
    """The header links a job to the first of its tasks."""

    title: "StrOrPromise"
    tasks: list[Task]
    views: tuple[str, ...]  # how the names of its pages begin
    is_current: bool = False


_QUOTES = "quotes_quote_changelist", "quotes.view_quote"
JOBS = [
    Job(
        _("Requests"),
        [
            Task(_("All quotes"), *_QUOTES),
            Task(_("Requests to price"), *_QUOTES, {"state": "new"}),
            Task(_("Open offers"), *_QUOTES, {"state": "offered"}),
            Task(_("Accepted offers"), *_QUOTES, {"state": "accepted"}),
            Task(_("Take a phone enquiry"), "quotes_quote_add", "quotes.add_quote"),
        ],
        ("quotes_quote_",),
    ),
    Job(
        _("Prices"),
        [
            Task(_("Look up a price"), "quotes_listprice_changelist", "quotes.view_listprice"),
            Task(_("Import a price list"), "quotes_import_prices", "quotes.change_listprice"),
        ],
        ("quotes_listprice_", "quotes_import_prices", "quotes_price", "quotes_stockitem_"),
    ),
    Job(
        _("Tables"),
        [
            Task(_("Open a table"), "catalog_table_changelist", "catalog.view_table"),
            Task(_("Import tables"), "catalog_table_import", "catalog.import_tables"),
            Task(_("Find a part"), "catalog_part_changelist", "catalog.view_part"),
            Task(_("Changes and undo"), "catalog_change_changelist", "catalog.view_change"),
        ],
        ("catalog_table_", "catalog_part_", "catalog_change_", "catalog_findings", "catalog_upgrade"),
    ),
    Job(
        _("Makers"),
        [
            Task(_("Series and their limits"), "catalog_series_changelist", "catalog.view_series"),
            Task(_("Add a maker"), "catalog_new_maker", "catalog.add_series"),
        ],
        ("catalog_series_", "catalog_new_maker"),
    ),
    Job(
        pgettext_lazy("of the site", "Settings"),
        [
            Task(_("Company details"), "quotes_company_changelist", "quotes.view_company"),
            Task(_("Colleagues"), "auth_user_changelist", "auth.view_user"),
            Task(_("Add a colleague"), "auth_user_add", "auth.add_user"),
            Task(_("Roles"), "auth_group_changelist", "auth.view_group"),
            Task(_("The catalogue's Spanish"), "catalog_translation_changelist", "catalog.change_translation"),
        ],
        ("quotes_company_", "auth_", "catalog_translation_"),
    ),
]


def jobs_for(request: HttpRequest) -> list[Job]:
    """Return the jobs with the tasks that this user may do, and mark the one that the page belongs to."""
    page = (request.resolver_match.url_name or "") if request.resolver_match else ""
    allowed = (
        job._replace(
            tasks=[task for task in job.tasks if request.user.has_perm(task.permission)],
            is_current=page.startswith(job.views),
        )
        for job in JOBS
    )
    return [job for job in allowed if job.tasks]
