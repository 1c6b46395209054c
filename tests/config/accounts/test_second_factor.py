import base64
import io
import re

import pytest
from django.contrib.auth.models import User
from django.core.management import CommandError, call_command
from django.test import Client
from django_otp.plugins.otp_totp.models import TOTPDevice

from config.staff.accounts import second_factor
from quotes.models import Attempt
from tests.config.accounts.conftest import KEY, PASSWORD, choose_password, code, is_in, log_in
from tests.hostile.routes import routes

PAGE, ASKING = "/admin/second_factor/", "/admin/login/code/"


def shown_key(client):
    return base64.b32decode(re.search(r'id="key"[^>]*>([^<]+)', client.get(PAGE).text)[1].replace(" ", "")).hex()


def test_it_is_on_only_after_a_right_code_and_then_binds_other_sessions(client, user):
    other = Client()
    for each in (client, other):
        log_in(each)
    key = shown_key(client)
    assert shown_key(other) != key
    for wrong in ({"code": code(), "password": PASSWORD}, {"code": code(key), "password": "wrong"}):
        assert client.post(PAGE, wrong).context["form"].errors
    assert not second_factor.app_of(user)
    assert is_in(other)
    used = code(key)
    assert len(set(client.post(PAGE, {"code": used, "password": PASSWORD}).context["codes"])) == 10
    assert is_in(client)
    assert other.get("/admin/", follow=True).request["PATH_INFO"] == ASKING
    assert "has been used" in other.post(ASKING, {"code": used}).text


def test_no_route_of_the_admin_opens_without_the_code(client, recovery):
    log_in(client)
    public = ("admin/login/", "admin/password_reset/", "admin/reset/")
    guarded = [one for one in routes() if one.template.startswith("admin/") and not one.template.startswith(public)]
    assert len(guarded) > 80
    for route in guarded:
        path = route.path(dict.fromkeys(route.names, b"1")).decode()
        for send in (client.get, client.post):
            assert send(path).url.startswith("/admin/" if path == "/admin/logout/" else "/admin/login/?"), path
    assert client.get("/guide/").wsgi_request.user.is_anonymous


def test_a_code_leads_on_to_the_page_that_was_wanted(client, recovery):
    asking = log_in(client).redirect_chain[-1][0]
    assert client.post(asking, {"code": f"{code()[:3]} {code()[3:]}"}).url == "/admin/records/"
    assert is_in(client)


def test_a_recovery_code_serves_once_and_leads_to_no_other_site(client, recovery):
    log_in(client)
    assert client.post(f"{ASKING}?next=//other.example/", {"code": recovery[0].upper()}).url == "/admin/"
    log_in(again := Client())
    again.post(ASKING, {"code": recovery[0]})
    assert not is_in(again)


def test_a_code_alone_is_not_enough_and_one_may_leave(client, recovery):
    log_in(client)
    client.post(ASKING, {"leave": "1"})
    client.post(ASKING, {"code": code()})
    assert not is_in(client)


def test_wrong_codes_are_limited_across_sessions(client, recovery, settings):
    for _try in range(settings.LOGIN_ATTEMPTS):
        log_in(guesser := Client())
        assert guesser.post(ASKING, {"code": "guess"}).status_code == 200
    log_in(client)
    assert client.post(ASKING, {"code": code()}).status_code == 429
    assert not is_in(client)


def test_a_long_run_of_wrong_codes_waits_ever_longer(client, recovery):
    log_in(client)
    client.post(ASKING, {"code": code("cd" * 20)})
    TOTPDevice.objects.update(throttling_failure_count=20)
    Attempt.objects.all().delete()
    assert "Try again in 88 minutes" in client.post(ASKING, {"code": code()}).text


@pytest.mark.parametrize("proof", ["password", "code"])
def test_turning_it_off_needs_proof(client, user, recovery, proof):
    log_in(client)
    client.post(ASKING, {"code": recovery[0]})
    for wrong in ({}, {proof: "wrong"}):
        client.post(PAGE, {"off": "1", **wrong})
        assert second_factor.app_of(user)
    client.post(PAGE, {"off": "1", proof: PASSWORD if proof == "password" else code()})
    assert (second_factor.app_of(user), second_factor.recovery_codes_left(user)) == (None, 0)


def test_new_recovery_codes_end_the_old(client, recovery):
    log_in(client)
    client.post(ASKING, {"code": code()})
    new = client.post(PAGE, {"renew": "1", "password": PASSWORD}).context["codes"]
    for given, works in ((new[1], True), (recovery[1], False)):
        log_in(other := Client())
        other.post(ASKING, {"code": given})
        assert is_in(other) == works


def test_an_administrator_sees_no_secret(admin_client, user, recovery):
    for path in ("otp_totp/totpdevice/", "otp_static/staticdevice/"):
        assert admin_client.get(f"/admin/{path}").status_code == 404
    for path in ("", f"{user.pk}/change/", f"{user.pk}/delete/"):
        text = admin_client.get(f"/admin/auth/user/{path}").text
        assert KEY not in text
        assert recovery[0].replace("-", "") not in text
    admin_client.post(f"/admin/auth/user/{user.pk}/delete/", {"post": "yes"})
    assert not User.objects.filter(pk=user.pk).exists()


def test_a_public_page_asks_nothing_about_it(client, recovery, django_assert_num_queries):
    log_in(client)
    client.get("/guide/")
    with django_assert_num_queries(1):
        client.get("/guide/")


def test_the_command_lets_one_back_in(client, recovery):
    call_command("unlock_account", "OWNER@example.com", "--password-link", stdout=(said := io.StringIO()))
    assert "is now off" in said.getvalue()
    choose_password(client, said.getvalue(), "another long password")
    log_in(client, password="another long password")
    assert is_in(client)
    with pytest.raises(CommandError, match="No account"):
        call_command("unlock_account", "nobody")
