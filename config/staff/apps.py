from django.contrib.admin import apps


class StaffAdminConfig(apps.AdminConfig):
    """Django's admin, with our own site as `admin.site`."""

    default_site = "config.staff.site.StaffSite"
