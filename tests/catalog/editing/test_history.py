from django.conf import settings

from catalog import snapshot
from catalog.editing import state
from catalog.models import Change, Part, Rating, Series
from tests.catalog.editing.pages import AT_2000, Page, grid, rating, table
from tests.catalog.editing.test_files import RATINGS

SINGLE = (settings.SHIPPED_TABLES_DIR / "rotar-v/single.csv").read_text()
ACME = """slug = "acme"
name = "Acme"
maker = "Acme"
source = "Test"
[tables.sizes]
title = "Sizes"
kind = "reference"
source = "Test"
columns = [{ letter = "d", unit = "mm", meaning = "Bore" }]
"""


def undoing(client, change):
    return Page(client, f"/admin/catalog/change/{change.pk}/undo/")


def form(client, record, view="change"):
    return Page(client, f"/admin/catalog/{record._meta.model_name}/{record.pk}/{view}/")


def test_a_whole_import_is_undone_in_one_step_and_can_be_redone(admin_client, edit):
    before = state.read()
    files = (RATINGS.format(21, ""), SINGLE.replace(",14,25,", ",14,26,"), "topic [rotar-v/notes],text\nNew,A note.\n")
    change = edit(*files, ACME, "size [acme/sizes],d\nA,10\n", withdraw_missing=True)
    after = state.read()
    assert undoing(admin_client, change).save("Wrong file").is_saved
    assert state.read() == before
    assert snapshot.current().parts["105V-H"].outer_diameter_mm == 25
    assert "Nothing changes." in undoing(admin_client, change).text
    assert undoing(admin_client, change.undone_by.get()).save("Right after all").is_saved
    assert state.read() == after


def test_an_added_part_is_withdrawn_and_keeps_its_figures(admin_client, edit):
    change = edit(SINGLE + "105V,115V,,,,13,25,,,,,,\n")
    assert undoing(admin_client, change).save().is_saved
    part = snapshot.current().parts["115V"]
    assert (part.withdrawn, part.bore_mm) == (True, 13)


def test_an_undo_keeps_later_edits_and_warns_of_those_that_it_overwrites(admin_client, edit):
    first = edit(RATINGS.format(21, 18))
    edit(RATINGS.format(21, 17))
    assert undoing(admin_client, first).review.warnings == []
    edit(RATINGS.format(23, 17))
    page = undoing(admin_client, first)
    assert page.review.warnings == ["This overwrites a later edit. rotar-v/ratings 105V 105VR 127V, 2000 rpm: 23 → 22"]
    assert not page.save().is_saved
    assert page.save("Both were wrong").is_saved
    assert (rating(), rating(4000)) == (22, 17)


def test_an_undo_that_later_changes_build_on_is_refused(admin_client, edit):
    defined = edit(ACME)
    filled = edit("size [acme/sizes],d\nA,10\n")
    assert "Undo those first" in undoing(admin_client, defined).save("Try").text
    changed = edit("size [acme/sizes],d\nA,11\n")
    assert undoing(admin_client, filled).save("Gone").is_saved
    assert "Undo those first" in undoing(admin_client, changed).text


def test_a_change_to_a_rating_that_was_since_removed_waits_for_the_rating_to_come_back_whole(admin_client):
    before = state.read()
    assert rating_form(admin_client).type("position", "7").save().is_saved
    removal = form(admin_client, Rating.objects.get(sizes__startswith="105V "), "delete")
    assert removal.send().save("Misprinted").is_saved
    removed, moved = Change.objects.all()
    assert "Undo those first" in undoing(admin_client, moved).save("Try").text
    assert not Rating.objects.filter(sizes__startswith="105V ").exists()
    for change in (removed, moved):
        assert undoing(admin_client, change).save("It was right").is_saved
    assert state.read() == before


def test_the_history_shows_who_what_and_why_as_text(admin_client):
    grid(admin_client).type(AT_2000, "21").send().save("<i>New</i> edition")
    page = admin_client.get(Change.objects.get().get_absolute_url()).text
    for expected in ("<dd>admin</dd>", "&lt;i&gt;New&lt;/i&gt; edition", "<del>22</del>", "<ins>21</ins>"):
        assert expected in page
    for name, count in (("rotar-v/ratings", 1), ("rotar-v/single", 0)):
        listed = admin_client.get(f"/admin/catalog/table/{table(name).pk}/history/", follow=True)
        assert listed.context["cl"].result_count == count


def rating_form(client):
    return form(client, Rating.objects.get(sizes__startswith="105V "))


def test_a_plain_form_is_audited_and_keeps_its_input(admin_client):
    refused = rating_form(admin_client).type("points-3-torque_nm", "220").save("I am sure")
    assert "rises tenfold" in refused.text
    assert "successfully" not in refused.text + admin_client.get("/admin/").text
    assert (refused.field("points-3-torque_nm")["value"], rating()) == ("220", 22)
    assert not Change.objects.exists()


def test_a_plain_form_shows_its_warnings_before_it_takes_the_reason(admin_client):
    warned = rating_form(admin_client).type("points-5-torque_nm", "12").save("Derated")
    assert ("less power" in warned.text, rating(4000)) == (True, 18)
    assert warned.send().is_saved
    assert list(Change.objects.values_list("way", "reason")) == [("form", "Derated")]


def test_the_second_editor_of_a_plain_form_is_told(admin_client):
    first, second = (form(admin_client, Series.objects.get(slug="rotar-v")) for _editor in range(2))
    assert first.type("maker", "First").save().is_saved
    told = second.type("name", "Second").save()
    assert "Someone else saved" in told.text
    assert "rotar-v, maker: First → ROTAR" in told.cells
    assert told.type("maker", "First").save().save().is_saved
    assert Series.objects.filter(maker="First", name="Second").exists()


def test_a_plain_form_that_a_grid_overtook_says_so(admin_client):
    page = rating_form(admin_client).type("points-0-torque_nm", "35")
    grid(admin_client).type(AT_2000, "21").send().save()
    assert "Someone else saved" in page.save().text
    assert (rating(), rating(250)) == (21, 34)


def test_actions_and_deletions_are_recorded_and_undone(admin_client):
    before = state.read()
    chosen = {"action": "withdraw", "_selected_action": Part.objects.get(code="105V").pk, "_reason": "Sold out"}
    admin_client.post("/admin/catalog/part/", chosen)
    assert Change.objects.get().reason == "Sold out"
    warned = form(admin_client, Rating.objects.get(sizes__startswith="106V "), "delete").send()
    assert "No rating is left for 106V" in warned.text
    assert warned.save("Misprinted").is_saved
    for change in list(Change.objects.all()):
        assert undoing(admin_client, change).save("It was right").is_saved
    assert state.read() == before


def test_the_first_page_shows_what_needs_attention(admin_client, edit):
    assert "less power" not in admin_client.get("/admin/").text
    change = edit(RATINGS.format(22, 12))
    page = admin_client.get("/admin/").text
    for expected in ("less power", "Parts without ratings", "102V, 102V-K", change.get_absolute_url()):
        assert expected in page
    assert "Corrections in this release" not in page
    assert "Explained by a remark" in admin_client.get("/admin/catalog/change/findings/").text
