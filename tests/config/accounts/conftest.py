import re
import threading

import pytest
from django.contrib.auth.models import User
from django.core import mail
from django_otp.oath import totp
from django_otp.plugins.otp_totp.models import TOTPDevice

from config.staff.accounts import password_links, second_factor

PASSWORD, KEY = "a long test password", "ab" * 20


@pytest.fixture
def user(db):
    return User.objects.create_superuser("owner", "owner@example.com", PASSWORD)


@pytest.fixture
def recovery(user):
    """Turns the user's second factor on, with the present code still unused."""
    codes = second_factor.turn_on(user, KEY, code())
    TOTPDevice.objects.update(last_t=-1)
    return codes


@pytest.fixture
def mail_server(settings, monkeypatch):
    settings.MAIL_DIR, settings.SITE_URL = None, "https://joints.example.com"
    monkeypatch.setattr(password_links, "PAUSES", (0, 0))


def code(key=KEY):
    return f"{totp(bytes.fromhex(key)):06}"


def log_in(client, name="owner", password=PASSWORD):
    return client.post("/admin/login/?next=/admin/records/", {"username": name, "password": password}, follow=True)


def is_in(client):
    return client.get("/admin/").status_code == 200


def mailed():
    for thread in threading.enumerate():
        if thread.name == "password mail":
            thread.join()
    return mail.outbox


def choose_password(client, text, password):
    """Follow the link in a text."""
    form = client.get(re.search(r"/admin/reset/[\w/-]+", text)[0], follow=True)
    return client.post(form.request["PATH_INFO"], dict.fromkeys(("new_password1", "new_password2"), password))
