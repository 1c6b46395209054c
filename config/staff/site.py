"""The admin site: its name, its jobs, and the pages that belong to no model."""

from typing import Any

from django.contrib import admin
from django.http import HttpRequest, HttpResponse, HttpResponseRedirect
from django.template.response import TemplateResponse
from django.urls import URLPattern, URLResolver, path, reverse
from django.utils.decorators import method_decorator
from django.utils.translation import gettext_lazy as _
from django.views.decorators.cache import never_cache

from config.staff import jobs, setting_up
from config.staff.accounts import password_views, second_factor_views


class StaffSite(admin.AdminSite):
    site_header = site_title = _("Cruceta staff")
    index_title = _("What needs attention")
    enable_nav_sidebar = False  # the header has the jobs, and wide tables need the room

    def each_context(self, request: HttpRequest) -> dict[str, Any]:
        context = super().each_context(request)
        return {**context, "jobs": jobs.jobs_for(request) if context["has_permission"] else []}

    def get_urls(self) -> list[URLPattern | URLResolver]:
        return [
            path("records/", self.admin_view(self.records), name="records"),
            path("second_factor/", self.admin_view(second_factor_views.manage), name="second_factor"),
            # These are for those who cannot log in yet.
            path("login/code/", second_factor_views.ask_for_code, name="login_code"),
            path("password_reset/", password_views.ask_for_link, name="password_reset"),
            path("password_reset/done/", password_views.link_sent, name="password_reset_done"),
            path("reset/<uidb64>/<token>/", password_views.ChoosePassword.as_view(), name="password_reset_confirm"),
            *super().get_urls(),
        ]

    @method_decorator(never_cache)
    def login(self, request: HttpRequest, extra_context: dict[str, Any] | None = None) -> HttpResponse:
        """A session that owes its second factor is sent here as anonymous, and goes on to give its code."""
        if request.method == "GET" and second_factor_views.waiting_user(request):
            return HttpResponseRedirect(reverse("admin:login_code", query=request.GET))
        return super().login(request, extra_context)

    def index(self, request: HttpRequest, extra_context: dict[str, Any] | None = None) -> TemplateResponse:
        return super().index(request, {"steps": setting_up.steps_for(request), **(extra_context or {})})

    def records(self, request: HttpRequest) -> HttpResponse:
        context = {**self.each_context(request), "title": _("All records")}
        return TemplateResponse(request, "admin/staff/records.html", context)
