from django.contrib.admin import apps


class StaffAdminConfig(apps.AdminConfig):
    """Django's admin, with our own site as `admin.site`."""

    default_site = "config.staff.site.StaffSite"

    def ready(self) -> None:
        super().ready()  # registers every app's models

        from django.contrib import admin
        from django.contrib.auth.models import Group, Permission, User
        from django_otp.plugins.otp_static.models import StaticDevice
        from django_otp.plugins.otp_totp.models import TOTPDevice

        from config.staff import roles
        from config.staff.accounts import colleagues

        # django-otp's own pages would show one user's secrets to another.
        admin.site.unregister([StaticDevice, TOTPDevice, User, Group])
        admin.site.register(User, colleagues.UserAdmin)
        admin.site.register(Group, colleagues.GroupAdmin)
        # The admin names a record by `str` in its lists, choices, titles and messages, and has no other hook for all.
        Group.__str__ = roles.group_name  # type: ignore[method-assign, assignment]
        Permission.__str__ = roles.permission_name  # type: ignore[method-assign, assignment]
