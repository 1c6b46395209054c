"""All that an earlier release had still imports from its old path, and takes the same calls."""

import ast
import json
import os
import subprocess
import sys
from importlib import import_module
from operator import attrgetter
from pathlib import Path

import pytest
from django.utils.module_loading import import_string

from cruceta_legacy.moved import MODULES, NAMES
from tests.released_interface import PACKAGES, parameters

ROOT = Path(__file__).parent.parent
RELEASED = json.loads(Path(__file__).with_name("released-names.json").read_text())
OLD_MIDDLEWARE = {
    "config.proxies.ProxyMiddleware",
    "config.logs.slow_requests",
    "config.compression.CompressionMiddleware",
    "config.language.LanguageMiddleware",
    "config.request_size.limit_size",
    "config.unreadable.refuse",
    "config.outage.guard",
    "quotes.limits.mark_refusals",
}


def takes_the_same_calls(old, new):
    old, new = old.split(), new.split()
    in_order, now_in_order = ([one.rstrip("=") for one in each if one[0] not in ":*"] for each in (old, new))
    named, now_named = ({one.strip(":=") for one in each} for each in (old, new))
    needed, now_needed = ({one.lstrip(":") for one in each if one[0] != "*" and one[-1] != "="} for each in (old, new))
    return now_in_order[: len(in_order)] == in_order and named <= now_named and now_needed <= needed


@pytest.mark.parametrize(
    ("new", "same"),
    [
        ("a b= :c=", True),
        ("a= b= c= d=", True),
        ("a b :c=", False),
        ("b= a= :c=", False),
        ("a b=", False),
        ("a b= :c= :d", False),
    ],
)
def test_the_comparison_of_calls(new, same):
    assert takes_the_same_calls("a b= :c=", new) is same


@pytest.mark.parametrize("module", RELEASED)
def test_a_released_module_has_its_names_and_takes_their_calls(module):
    found = import_module(module)
    for name, old in RELEASED[module].items():
        new = parameters(attrgetter(name)(found))
        assert old is None or takes_the_same_calls(old, new), f"{name}({old}) is now ({new})"


def test_an_old_path_is_the_same_module_as_the_new():
    for old, new in MODULES.items():
        assert import_module(old) is import_module(new)
    for old, new in NAMES.items():
        assert import_string(old) == import_string(new)


def test_the_old_middleware_paths_name_todays_middleware(settings):
    assert set(map(import_string, OLD_MIDDLEWARE)) <= set(map(import_string, settings.MIDDLEWARE))


def test_an_old_path_works_as_a_programs_first_import():
    program = "from catalog import sections; import config.logs, quotes.turns; print(quotes.turns.lock_number('a'))"
    variables = {**os.environ, "DJANGO_SETTINGS_MODULE": "tests.settings"}
    first = "import quotes.turns, django; django.setup(); "
    done = subprocess.run([sys.executable, "-c", first + program], cwd=ROOT, env=variables, capture_output=True)
    assert (done.stderr, int(done.stdout)) == (b"", import_module("quotes.locks").lock_number("a"))


def test_the_living_code_uses_no_old_path():
    for path in (path for package in PACKAGES for path in (ROOT / package).rglob("*.py")):
        for node in ast.walk(ast.parse(path.read_text())):
            if isinstance(node, ast.ImportFrom):
                imported = {node.module, *(f"{node.module}.{alias.name}" for alias in node.names)}
                assert not imported & {*MODULES, *NAMES}, path
                assert not node.module.startswith("cruceta_legacy"), path
