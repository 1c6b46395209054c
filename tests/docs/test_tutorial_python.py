"""The tutorial's Python, run as the page says, prints what the page says."""

import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from tests import seeded
from tests.docs.pages import DOCS, fenced, section, table_rows
from tests.site import ROOT, environment

TUTORIAL = DOCS / "tutorial.md"
LINES, SET_UP = fenced(TUTORIAL, "python")
(PRINTED,) = fenced(TUTORIAL, "text")
INSTALLED_SHELL, CHECKOUT_SHELL = (row[1].strip("`").split() for row in table_rows(section(TUTORIAL, "From Python")))


@pytest.fixture
def output(tmp_path):
    """Run a command in a folder, on a site with the shipped catalogue, and return what it prints."""
    shutil.copyfile(seeded.database(), tmp_path / seeded.FILE_NAME)

    def run(folder, *command):
        variables = environment(tmp_path)
        done = subprocess.run(command, cwd=folder, env=variables, capture_output=True, text=True, timeout=300)
        assert (done.returncode, done.stderr) == (0, "")
        return done.stdout

    return run


def test_in_the_shell_of_a_checkout(output):
    assert output(ROOT, sys.executable, *CHECKOUT_SHELL[1:], "-v0", "-c", LINES) == PRINTED


def test_in_the_shell_of_an_install(output, installed, tmp_path):
    command = Path(installed[0]).with_name(INSTALLED_SHELL[0])
    assert output(tmp_path, command, *INSTALLED_SHELL[1:], "-v0", "-c", LINES) == PRINTED


def test_as_a_script_beside_an_install(output, installed, tmp_path):
    (tmp_path / "size.py").write_text(SET_UP + LINES)
    assert output(tmp_path, Path(installed[0]).with_name("python"), "size.py") == PRINTED
