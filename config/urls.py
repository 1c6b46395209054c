from django.contrib import admin
from django.urls import include, path

from config.api import api
from config.staff.first_account import first_account
from config.views.health import healthz
from config.views.sitemaps import robots, sitemap

handler400 = "config.views.errors.bad_request"
handler500 = "config.views.errors.server_error"

urlpatterns = [
    path("healthz", healthz, name="healthz"),
    path("robots.txt", robots, name="robots"),
    path("sitemap.xml", sitemap, name="sitemap"),
    path("sitemap-<int:number>.xml", sitemap, name="sitemap-file"),
    path("", include("selector.urls")),
    path("", include("catalog.urls")),
    path("", include("quotes.urls")),
    path("api/v1/", api.urls),
    path("setup/<slug:token>/", first_account, name="first-account"),
    path("admin/", admin.site.urls),
]
