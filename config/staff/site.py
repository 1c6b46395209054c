"""The admin site: its name, its jobs, and the pages that belong to no model."""

from typing import Any

from django.contrib import admin
from django.http import HttpRequest, HttpResponse
from django.template.response import TemplateResponse
from django.urls import URLPattern, URLResolver, path
from django.utils.translation import gettext_lazy as _

from config.staff import jobs


class StaffSite(admin.AdminSite):
    site_header = site_title = _("Cruceta staff")
    index_title = _("What needs attention")
    enable_nav_sidebar = False  # the header has the jobs, and wide tables need the room

    def each_context(self, request: HttpRequest) -> dict[str, Any]:
        context = super().each_context(request)
        return {**context, "jobs": jobs.jobs_for(request) if context["has_permission"] else []}

    def get_urls(self) -> list[URLPattern | URLResolver]:
        return [path("records/", self.admin_view(self.records), name="records"), *super().get_urls()]

    def records(self, request: HttpRequest) -> HttpResponse:
        context = {**self.each_context(request), "title": _("All records")}
        return TemplateResponse(request, "admin/staff/records.html", context)
