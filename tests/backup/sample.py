"""A small site with something of everything. Each function runs in a process that has that site's database."""

import io
import json
import shutil
import subprocess
import sys
import tomllib
import uuid
from datetime import UTC, date, datetime
from decimal import Decimal

from django.apps import apps
from django.conf import settings
from django.contrib.auth.models import Group, Permission, User
from django.core.management import call_command
from django.db import connection
from django.test import Client
from django_otp.oath import totp
from PIL import Image

from catalog import snapshot
from catalog.editing.review import Intent, reviewing
from catalog.editing.undo import undo
from catalog.editing.upgrades import Upgrade, offered
from catalog.models import Change, Note, Part, RatingPoint, SheetMapping, Upload, Way
from catalog.tables.seeding import seed_tables
from config.staff.accounts import second_factor
from quotes.models import Company, ListPrice, Offer, OfferPrice, Quote, StockItem
from quotes.offers import numbers
from quotes.prices import history
from selector.rule_tables import rules_of
from tests.site import MANAGE, ROOT

MADE = datetime(2026, 3, 4, 5, 6, 7, 123456, UTC)
TITLE = 'Cruceta ñ × "😀" \\N'
OTP_KEY = "ab" * 20
TORQUE = 21.000000000000004  # the float after 21


def _new_quote():
    body = {"lines": [{"code": "105V", "quantity": 3}], "title": TITLE}
    response = Client(SERVER_NAME="localhost").post("/api/v1/quotes", body, "application/json")
    return Quote.objects.get(pk=response.json()["number"].removeprefix("Q-"))


def fill():
    call_command("migrate", verbosity=0)
    shutil.copytree(settings.SHIPPED_TABLES_DIR / "rotar-v", settings.DATA_DIR / "one" / "rotar-v")
    assert seed_tables(settings.DATA_DIR / "one").errors == []
    with reviewing(Intent(Way.FORM, author="editor", reason="New edition")) as review:
        RatingPoint.objects.filter(rating__sizes__startswith="105V ", speed_rpm=2000).update(torque_nm=TORQUE)
        Part.objects.filter(code="106V").update(withdrawn=True)
        Note.objects.latest("pk").delete()
    assert review.saved, review.errors
    editor = User.objects.create_user("editor", password="sample only", is_staff=True)
    editor.groups.add(Group.objects.get(name="Sales"), Group.objects.create(name="Own mix"))
    editor.user_permissions.add(Permission.objects.get(codename="undo_change"))
    second_factor.turn_on(editor, OTP_KEY, f"{totp(bytes.fromhex(OTP_KEY)):06}")
    SheetMapping.objects.create(purpose="prices", headings=["código", "pvp"], meaning={"pvp": "price"})
    Upload.objects.create(batch=uuid.uuid4(), owner=editor, name="a.xlsx", data=bytes(range(256)))
    Image.new("RGB", (2, 2)).save(logo := io.BytesIO(), "PNG")
    Company.objects.create(pk=1, name="Sample", terms="One\r\nTwo", tax_percent=Decimal("21.5"), logo=logo.getvalue())
    part = Part.objects.get(code="105V")
    with history.recorded([part.pk], "editor"):
        ListPrice.objects.create(part=part, unit_price=Decimal("9999999.9999"), breaks=[[10, "5.0000"]])
        StockItem.objects.create(part=part, item_number="7001", stock=3, lead_time="48 h")
    quote = _new_quote()
    Quote.objects.update(made=MADE)
    offer = Offer.objects.create(quote=quote, revision=1, issued=MADE, valid_until=date(2099, 1, 1))
    OfferPrice.objects.create(offer=offer, line=1, unit_price=Decimal("0.0350"))
    Offer.objects.update(number=numbers.take("OF", 2025), snapshot=quote.snapshot, secret="own", address="One\nTwo")
    offer.lines.create(position=1, frozen=1, quantity=3, discount_percent=Decimal("2.5"))
    offer.answers.create(kind="accepted", made=MADE, order_number="7")
    _new_quote().delete()


def _exact(value):
    if isinstance(value, dict | list):
        return json.dumps(value, sort_keys=True)
    return value.astimezone(UTC).isoformat() if isinstance(value, datetime) else repr(value)


def dump():
    """Every row but the revision, through today's models and none of the backup's code."""
    for model in apps.get_models(include_auto_created=True):
        if model.__name__ != "Revision":
            for row in model._base_manager.order_by("pk").values_list():
                print(model._meta.label, *map(_exact, row))


def log_in_with_the_second_factor():
    client = Client(SERVER_NAME="localhost")
    client.force_login(editor := User.objects.get())
    assert client.get("/admin/").status_code == 302
    client.post("/admin/login/code/", {"code": f"{totp(bytes.fromhex(OTP_KEY), drift=1):06}"})
    assert client.get("/admin/").status_code == 200
    assert second_factor.recovery_codes_left(editor) == 10


def use():
    """What staff and customers do on the day after a restore."""
    client, quote = Client(SERVER_NAME="localhost"), Quote.objects.get()
    assert (quote.title, quote.made) == (TITLE, MADE)
    assert "0.035" in client.get(quote.get_absolute_url()).text
    assert client.get("/logo.png").content.startswith(b"\x89PNG")
    editor = User.objects.get()
    assert editor.check_password("sample only")
    assert editor.has_perms(["quotes.view_quote", "catalog.undo_change"])
    assert not editor.has_perm("catalog.edit_tables")
    assert str(_new_quote()) == "Q-00003"

    assert snapshot.current().parts["106V"].withdrawn
    assert dict(snapshot.current().parts["105V"].row.rating.points)[2000] == TORQUE
    Note.objects.create(table=Note.objects.first().table, topic="New", text="It must not take the deleted one's id.")
    notes = Note.objects.count()
    with reviewing(Intent(Way.UNDO, reason="Wrong edition")) as review:
        undo(Change.objects.get(), review)
    assert review.saved, review.errors
    assert dict(snapshot.current().parts["105V"].row.rating.points)[2000] == 22
    assert (snapshot.current().parts["106V"].withdrawn, Note.objects.count()) == (False, notes + 1)


def write():
    _new_quote()
    Part.objects.filter(code="105V").update(withdrawn=True)
    Group.objects.create(name="Meanwhile")


def back_up_beside_a_writer(file):
    """Another process writes and ends while the backup stands between two of its tables."""
    reads = []

    def interrupt(execute, sql, *arguments):
        if sql.startswith("SELECT") and "ORDER BY" in sql:
            reads.append(sql)
            if len(reads) == 2:
                subprocess.run([*MANAGE, "shell", "-c", f"import {__name__} as sample; sample.write()"], check=True)
        return execute(sql, *arguments)

    with connection.execute_wrapper(interrupt):
        call_command("backup", file)
    assert Group.objects.filter(name="Meanwhile").exists()


def restore_beside_a_reader(file):
    """This process stands for a server, with the catalogue in its memory."""
    assert snapshot.current().parts["105V"].withdrawn
    subprocess.run([*MANAGE, "restore", file, "--replace"], check=True)
    assert not snapshot.current().parts["105V"].withdrawn
    assert str(_new_quote()) == "Q-00004"  # a customer already holds Q-00003


def restore_from_before_rule_tables(file):
    """This process stands for a server. `conftest.BEFORE_RULE_TABLES` lists what staff had changed."""

    def method(slug):
        return snapshot.current().series[slug].method

    assert rules_of(snapshot.current()).frames == ()
    subprocess.run([*MANAGE, "restore", file, "--replace"], check=True)
    assert len(rules_of(snapshot.current()).frames) == 45 + 21
    assert [method(f"rotar-{kind}").ask_on_shock for kind in ("a", "al", "x", "v")] == [True, False, True, False]
    assert (method("rotar-a").double_factor, method("tecnopower-01").max_speed_rpm) == (0.8, 900)
    assert {slug: list(texts) for slug, texts in offered().items()} == {"rotar-al": ["rotar-al:method"]}

    for number in (6, 5, 4, 1):
        with reviewing(Intent(Way.UNDO, reason="Test")) as review:
            undo(Change.objects.get(pk=number), review)
        assert review.saved, review.errors
        assert not [warning for warning in review.warnings if "overwrites" in warning]
    with reviewing(Intent(Way.UPGRADE, reason="Test")) as review:
        Upgrade(method("rotar-al").series, offered()["rotar-al"]).write(review)
    assert offered() == {}
    for path in settings.SHIPPED_TABLES_DIR.glob("*/series.toml"):
        shipped = tomllib.loads(path.read_text())
        for name, value in shipped.get("method", {}).items():
            assert getattr(method(shipped["slug"]), name) == value, (shipped["slug"], name)


def stall_a_restore(file):
    def stall(execute, sql, *arguments):
        if sql.startswith('INSERT INTO "catalog_part"'):
            print("stalled", flush=True)
            sys.stdin.read()
        return execute(sql, *arguments)

    with connection.execute_wrapper(stall):
        call_command("restore", file, "--replace")


def add_a_quote_of_each_format():
    """And one more, which is deleted."""
    for number in (1, 2, 3):
        frozen = json.loads((ROOT / f"tests/quotes/format-{number}.json").read_text())
        Quote.objects.create(snapshot=frozen, submission=number)
    _new_quote().delete()


def next_number():
    return _new_quote()
