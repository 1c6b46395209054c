from typing import Any

from django.conf import settings
from django.contrib.auth.models import User
from django.core.management.base import BaseCommand, CommandError, CommandParser

from config.staff.accounts import password_links, second_factor


class Command(BaseCommand):
    help = "Turn off the second factor of one who is locked out."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("account", help="the user name, or else the mail address")
        parser.add_argument("--password-link", action="store_true", help="also print a link to choose a new password")

    def handle(self, *args: Any, account: str, password_link: bool, **options: Any) -> None:
        by_address = User.objects.exclude(email="").filter(email__iexact=account)
        found = list(User.objects.filter(username=account) or by_address)
        if not found:
            raise CommandError(f"No account has the user name or mail address {account!r}.")
        if len(found) > 1:
            raise CommandError(f"Several accounts have that address. Name one: {', '.join(map(str, found))}.")
        user = found[0]
        state = "is now off" if second_factor.app_of(user) else "was not on"
        second_factor.turn_off(user)
        self.stdout.write(f"The second factor of {user} {state}.")
        if not (user.is_active and user.is_staff):
            self.stdout.write("The account is not active staff, so it still cannot log in.")
        elif password_link:
            link = settings.SITE_URL + password_links.path_for(user)
            self.stdout.write(f"To choose a new password, open this on the site within a day: {link}")
