from io import BytesIO, StringIO, TextIOWrapper

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.core.management import CommandError, call_command

from catalog import snapshot
from catalog.models import Change, Part, Upload
from tests.catalog.editing.pages import Page, rating, table

IMPORT = "/admin/catalog/table/import/"
RATINGS = "size [rotar-v/ratings],250,500,1000,2000,3000,4000\n105V 105VR 127V,34,29,24,{},20,{}\n"


def upload(client, content, **more):
    data = content if isinstance(content, bytes) else content.encode()
    return Page(client, IMPORT).send(files=SimpleUploadedFile("any name", data), **more)


def exported(client, name, suffix):
    return client.get(f"/admin/catalog/table/{table(name).pk}/export.{suffix}").content


@pytest.mark.parametrize("suffix", ["csv", "xlsx"])
def test_what_the_admin_exports_imports_as_no_change(admin_client, suffix):
    assert "Nothing changes." in upload(admin_client, exported(admin_client, "tecnopower-01/single", suffix)).text


def test_a_definition_is_exported_and_imported(admin_client):
    text = admin_client.get(f"/admin/catalog/series/{table('rotar-v/single').series_id}/export.toml").content
    file = SimpleUploadedFile("rotar-v.toml", text.replace(b"double_factor = 0.9", b"double_factor = 0.09"))
    assert "falls to a tenth" in Page(admin_client, IMPORT).send(files=file).review.warnings[0]


def test_a_file_is_previewed_and_then_saved_once(admin_client):
    preview = upload(admin_client, RATINGS.format(21, 18))
    assert (preview.cells, rating()) == (["rotar-v/ratings 105V 105VR 127V, 2000 rpm: 22 → 21"], 22)
    assert preview.save().is_saved
    assert (rating(), Upload.objects.count()) == (21, 0)
    assert "already saved" in preview.save().text


def test_an_edit_between_preview_and_save_is_told(admin_client, edit):
    preview = upload(admin_client, RATINGS.format(21, 18))
    edit(RATINGS.format(22, 17))
    told = preview.save()
    assert "since the preview" in told.text
    assert ("4000 rpm: 17 → 18" in told.cells[1], rating()) == (True, 22)
    assert told.save().is_saved


def test_missing_rows_are_withdrawn_only_on_request(admin_client):
    lines = exported(admin_client, "rotar-v/single", "csv").splitlines(keepends=True)
    preview = upload(admin_client, b"".join(line for line in lines if not line.startswith(b"102V")))
    assert preview.cells == []
    asked = preview.tick("withdraw_missing").send()
    assert asked.review.effects == ["2 parts are withdrawn: 102V, 102V-K."]
    assert asked.save().is_saved
    assert set(Part.objects.filter(withdrawn=True).values_list("code", flat=True)) == {"102V", "102V-K"}


@pytest.mark.parametrize("name", ["rotar-v/notes", "rotar-v/corrections", "parallel-keys/length-tolerances"])
def test_a_missing_row_without_parts_is_removed_on_request(admin_client, name):
    lines = exported(admin_client, name, "csv").splitlines(keepends=True)
    assert upload(admin_client, b"".join(lines[:-1]), withdraw_missing="on").save("Shorter").is_saved
    assert exported(admin_client, name, "csv") == b"".join(lines[:-1])


@pytest.mark.parametrize(
    ("content", "message"),
    [(b"\x00\xff\x00", "not a text file"), (b"x" * 20_000_001, "larger than 20 MB"), (b"PK\x03\x04", "any name")],
    ids=["binary", "huge", "broken workbook"],
)
def test_a_bad_upload_is_refused(admin_client, content, message):
    page = upload(admin_client, content)
    assert message in page.text
    assert 'name="_save"' not in page.text


def test_a_file_that_lacks_a_speed_leaves_its_torques_and_an_empty_cell_warns(admin_client):
    preview = upload(admin_client, RATINGS.format(22, 18).replace(",4000", "").replace(",18", ""))
    assert "Nothing changes." in preview.text
    assert "stay as they are: 4000." in preview.text
    preview = upload(admin_client, RATINGS.format(22, ""))
    assert "The rating of 105V at 4000 rpm is removed. It was 18." in preview.review.warnings


UNNAMED = "Tamaño;1000;2000\n105V 105VR 127V;24;21\n"


def test_an_unnamed_sheet_gets_a_proposal_that_waits_for_consent(admin_client):
    asked = upload(admin_client, UNNAMED)
    assert (asked.cells, asked.field("table")["value"]) == ([], "")
    assert 'name="proposed" value="1=rotar-v/ratings"' in asked.text
    assert "/new-maker/" in asked.text.partition("Which table is each sheet?")[2]
    assert asked.send().cells == []
    preview = asked.send(proposed="1=rotar-v/ratings")
    assert preview.cells == ["rotar-v/ratings 105V 105VR 127V, 2000 rpm: 22 → 21"]
    assert (preview.save().is_saved, rating(), rating(250)) == (True, 21, 34)


def test_a_table_picked_in_the_menu_is_not_applied_to_the_next_file(admin_client):
    preview = upload(admin_client, UNNAMED).type("table", "1=rotar-v/ratings").send()
    assert len(preview.cells) == 1
    assert preview.send(files=SimpleUploadedFile("next", UNNAMED.encode())).cells == []


def test_a_file_must_be_chosen(admin_client):
    assert "Choose a file." in Page(admin_client, IMPORT).send().text


@pytest.fixture
def command(db, tmp_path):
    def run(text, *arguments):
        (tmp_path / "new.csv").write_text(text)
        output = StringIO()
        try:
            call_command("import_tables", tmp_path / "new.csv", *arguments, stdout=output, stderr=output)
        except CommandError as error:
            output.write(f"Failed: {error}")
        return output.getvalue()

    return run


def test_a_dry_run_prints_cells_findings_and_effects(command):
    output = command(RATINGS.format(220, 18), "--dry-run")
    for expected in ("2000 rpm: 22 → 220", "rises tenfold", "220 Nm is more than the 24 Nm", "Failed"):
        assert expected in output


def test_the_command_wants_a_reason_for_warnings(command):
    assert "Failed" not in command(RATINGS.format(22, 12), "--dry-run")
    assert "Give --reason" in command(RATINGS.format(22, 12))
    assert not Change.objects.exists()
    assert "Changes saved: 1." in command(RATINGS.format(22, 12), "--reason", "Derated")
    assert (rating(4000), Change.objects.get().who) == (12, "command line")


def test_the_command_names_what_it_passes_over_and_takes_a_table(command):
    output = command(UNNAMED)
    assert "--table 1=rotar-v/ratings" in output
    assert "Failed" in output
    output = command("Par (daNm)\nTamaño;2000;Notas\n105V 105VR 127V;2,1;x\n", "--table", "rotar-v/ratings")
    for expected in ("Passed over: ", "“Notas”", "from daNm to Nm", "22 → 21", "Changes saved: 1."):
        assert expected in output


def test_the_command_prints_under_an_ascii_locale(db, tmp_path, monkeypatch):
    (tmp_path / "new.csv").write_text(RATINGS.format(21, 18))
    monkeypatch.setattr("sys.stdout", output := TextIOWrapper(BytesIO(), "ascii", write_through=True))
    call_command("import_tables", tmp_path / "new.csv")
    assert rb"22 \u2192 21" in output.buffer.getvalue()


def test_the_command_withdraws_on_request(command):
    assert "Failed" not in command(RATINGS.format(22, 18), "--withdraw-missing", "--reason", "One size only")
    assert (rating(), snapshot.current().parts["106V"].row.rating) == (22, None)
