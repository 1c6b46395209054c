"""A data folder that cannot be used ends a command with one line.

Permissions do not stop root, so each command runs on a small file system of its own that really is read-only or full.
"""

import shutil
import subprocess

import pytest

from config import folders
from tests.site import MANAGE, ROOT, environment, free_port, run

pytestmark = pytest.mark.deep  # each test starts several processes
SPOIL = {"read-only": 'mount -o remount,ro "$1"', "full": 'cat /dev/zero >"$1/filler" 2>/dev/null'}
PRIVATE_MOUNTS = ["unshare", "--map-root-user", "--mount"]


@pytest.fixture(scope="module")
def migrated(tmp_path_factory):
    if not shutil.which("unshare") or subprocess.run([*PRIVATE_MOUNTS, "true"], capture_output=True).returncode:
        pytest.skip("this system gives a process no mounts of its own")
    folder = tmp_path_factory.mktemp("migrated")
    assert run(folder, "migrate").returncode == 0
    return folder


def assert_one_line(state, contents, folder, *arguments):
    script = f'mount -t tmpfs -o size=4m none "$1" && cp -r "$2/." "$1" || exit 9; {SPOIL[state]}; shift 2; exec "$@"'
    command = [*PRIVATE_MOUNTS, "sh", "-c", script, "sh", folder, contents, *MANAGE, *arguments]
    ended = subprocess.run(
        command, env=environment(folder), cwd=folder.parent, capture_output=True, text=True, timeout=120
    )
    assert (ended.returncode, ended.stderr.count("\n")) == (1, 1), ended.stderr
    assert str(folder) in ended.stderr
    assert "must be writable and have free space" in ended.stderr


@pytest.mark.usefixtures("migrated")
@pytest.mark.parametrize("state", SPOIL)
def test_a_new_folder(state, tmp_path, tmp_path_factory):
    assert_one_line(state, tmp_path_factory.mktemp("empty"), tmp_path, "check")


@pytest.mark.parametrize("state", SPOIL)
@pytest.mark.parametrize("command", ["serve", "migrate", "import_tables", "backup"])
def test_the_folder_of_a_site(migrated, state, command, tmp_path):
    arguments = {
        "serve": ["--port", str(free_port())],
        "import_tables": [ROOT / "fixtures" / "din808-eg"],
        "backup": ["site.zip"],
    }
    assert_one_line(state, migrated, tmp_path, command, *arguments.get(command, []))


def test_a_file_in_place_of_the_folder(tmp_path, monkeypatch):
    (tmp_path / "file").touch()
    monkeypatch.setenv("CRUCETA_DATA_DIR", str(tmp_path / "file"))
    with pytest.raises(SystemExit, match=r"The data folder .*file cannot be used: .*file is not a folder"):
        folders.data_dir()


def test_a_file_in_place_of_the_static_folder(tmp_path):
    (tmp_path / "static").touch()
    with pytest.raises(SystemExit, match="static is not a folder"):
        folders.static_root(tmp_path)


def test_an_empty_secret_key(tmp_path):
    (tmp_path / "secret_key").touch()
    with pytest.raises(SystemExit, match="secret_key is empty"):
        folders.secret_key(tmp_path)


def test_a_file_that_is_not_a_database(tmp_path):
    (tmp_path / "cruceta.sqlite3").write_text("not a database " * 100)
    ended = run(tmp_path, "migrate")
    assert (ended.returncode, ended.stderr) == (1, "The database cannot be used: file is not a database\n")
