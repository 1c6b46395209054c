import pytest
from django.contrib.auth.models import Group, Permission, User

from tests.config.accounts.conftest import PASSWORD, choose_password, is_in, log_in, mailed


def add(client, **more):
    sales = Group.objects.get(name="Sales").pk
    return client.post("/admin/auth/user/add/", {"name": "Desk", "email": "Desk@example.com", "role": sales, **more})


@pytest.mark.parametrize("has_mail", [True, False])
def test_a_colleague_chooses_a_password_and_has_the_role(admin_client, client, request, has_mail):
    if has_mail:
        request.getfixturevalue("mail_server")
    page = add(admin_client)
    assert (len(mailed()), "nothing was sent" in page.text) == (has_mail, not has_mail)
    choose_password(client, mailed()[0].body if has_mail else page.text, PASSWORD)
    log_in(client, "desk@example.com")
    assert is_in(client)
    assert [client.get(f"/admin/{path}/").status_code for path in ("quotes/quote", "auth/user/add")] == [200, 403]


def test_an_address_has_one_account(admin_client):
    add(admin_client)
    assert "has this address already" in add(admin_client, email="DESK@example.com").text


def test_only_an_administrator_makes_another(admin_client, client):
    clerk = User.objects.create(username="clerk", is_staff=True)
    clerk.user_permissions.set(Permission.objects.filter(codename__in=["add_user", "change_user"]))
    client.force_login(clerk)
    assert "role" in add(client, role="administrator").context["form"].errors
    add(admin_client, role="administrator")
    assert User.objects.get(first_name="Desk").is_superuser


def test_djangos_own_form_is_still_taken(admin_client):
    admin_client.post("/admin/auth/user/add/", {"username": "old", "password1": PASSWORD, "password2": PASSWORD})
    assert User.objects.get(username="old").check_password(PASSWORD)
