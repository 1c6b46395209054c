"""Files that are no good backup. These tests may not touch a database, so each refusal comes before any write."""

import io
import random
import re
import zipfile

import pytest
from django.core.management import CommandError, call_command

from config.backup import archive
from tests.backup.conftest import FIRST_RELEASE

GOOD = FIRST_RELEASE.read_bytes()


def workbook():
    with zipfile.ZipFile(content := io.BytesIO(), "w") as file:
        file.writestr("xl/workbook.xml", "")
    return content.getvalue()


def contents(path):
    with archive.reading(path) as backup:
        return backup.manifest, {table: list(backup.rows(table)) for table in backup.manifest.tables}


def test_a_good_file_passes_the_check(capsys):
    call_command("restore", FIRST_RELEASE, "--check")
    assert re.fullmatch(r"Checked the backup of 2026-.* UTC: \d+ rows.\n", capsys.readouterr().out)


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (b"", "is empty"),
        (GOOD[:2], "is cut short"),
        (GOOD[: len(GOOD) // 2], "is cut short"),
        (GOOD[:-1], "is cut short"),
        (GOOD.replace(b"\n", b"\r\n"), "damaged"),
        (b"SQLite format 3\0", "is an SQLite database"),
        (b"-- PostgreSQL database dump", "is not a Cruceta backup"),
        (workbook(), "has no cruceta-backup.json"),
    ],
    ids=lambda value: value if isinstance(value, str) else len(value),
)
def test_a_foreign_or_truncated_file_is_named_as_such(tmp_path, content, cause):
    (tmp_path / "file").write_bytes(content)
    with pytest.raises(CommandError, match=cause):
        call_command("restore", tmp_path / "file", "--replace")


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        (lambda manifest, members: manifest.update(format=2, tables=None), "later release.*format 2"),
        (lambda manifest, members: manifest["migrations"].append(["quotes", "0999_new"]), "later.*quotes.0999_new"),
        (lambda manifest, members: manifest.update(migrations=[], tables={}), "names no migration"),
        (lambda manifest, members: manifest.pop("made"), "made: Field required"),
        (lambda manifest, members: manifest["tables"].pop("quotes_offer"), "table quotes_offer is missing"),
        (lambda manifest, members: manifest["tables"]["auth_user"]["columns"].pop(), "auth_user has the wrong columns"),
        (lambda manifest, members: members.pop("auth_user.jsonl"), "auth_user.jsonl is missing"),
        (lambda manifest, members: members.update({"auth_user.jsonl": b""}), "has 0 rows and should have 1"),
        (lambda manifest, members: members.update({"auth_user.jsonl": b"[1]"}), "line 1 of auth_user"),
        (lambda manifest, members: members.update({"auth_user.jsonl": b"\n\n[1,]"}), "line 3 of auth_user is not JSON"),
        (lambda manifest, members: members.update({"auth_user.jsonl": b"[" * 10**5}), "auth_user.jsonl cannot be read"),
    ],
)
def test_a_later_or_altered_file_is_refused(altered, change, cause):
    with pytest.raises(CommandError, match=cause):
        call_command("restore", altered(change), "--replace")


def test_blank_lines_and_windows_line_ends_change_nothing(altered):
    def edited(manifest, members):
        members["catalog_rating.jsonl"] = members["catalog_rating.jsonl"].replace(b"\n", b"\r\n \r\n")

    assert contents(altered(edited)) == contents(FIRST_RELEASE)


def test_a_wrong_byte_anywhere_is_refused_or_changes_nothing(tmp_path):
    good, chance, refused = contents(FIRST_RELEASE), random.Random(1), 0
    for _try in range(300):
        damaged = bytearray(GOOD)
        damaged[chance.randrange(len(GOOD))] ^= chance.randrange(1, 256)
        (tmp_path / "file").write_bytes(damaged)
        try:
            assert contents(tmp_path / "file") == good
        except archive.BackupError:
            refused += 1
    assert refused > 200


def test_a_backup_replaces_nothing_but_a_backup(tmp_path):
    (tmp_path / "prices.xlsx").write_bytes(content := workbook())
    for name, cause in (("prices.xlsx", "so it was kept"), (".", "is not a file"), ("no/file", "No such file")):
        with pytest.raises(CommandError, match=cause):
            call_command("backup", tmp_path / name)
    assert [path.read_bytes() for path in tmp_path.iterdir()] == [content]
    with pytest.raises(CommandError, match=r"Cannot read .*No such file"):
        call_command("restore", tmp_path / "none.zip")
