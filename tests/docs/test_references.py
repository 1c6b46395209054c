"""What the docs point at exists: pages, headings, source files, packages, modules and Spanish terms."""

import importlib
import itertools
import pkgutil
import re
from collections import Counter
from urllib.parse import unquote, urlsplit

import pytest
from babel.messages.pofile import read_po

from tests.docs.pages import DOCS, PAGES, blocks, section, spans, table_rows
from tests.site import ROOT

ARCHITECTURE = DOCS / "architecture.md"
TOP_PACKAGES = sorted(path.parent for path in ROOT.glob("*/__init__.py"))
SOURCE_FOLDERS = [
    *TOP_PACKAGES,
    *(ROOT / name for name in ("templates", "static", "scripts", "fixtures", "locale", "docs", ".ci")),
]
SOURCES = {
    path.relative_to(ROOT).as_posix()
    for path in itertools.chain(ROOT.iterdir(), *(folder.rglob("*") for folder in SOURCE_FOLDERS))
    if "__pycache__" not in path.parts
}

each_page = pytest.mark.parametrize("path", PAGES, ids=lambda path: path.name)


def anchors(page):
    """The anchors that GitHub gives a page's headings."""
    titles = [text.content for start, text in itertools.pairwise(blocks(page)) if start.type == "heading_open"]
    slugs = Counter(re.sub(r"[^\w -]", "", title.lower()).replace(" ", "-") for title in titles)
    return {f"{slug}-{n}" if n else slug for slug, count in slugs.items() for n in range(count)}


def relative_links(page):
    addresses = [span.attrs.get("href") or span.attrs.get("src") for span in spans(page)]
    return [link for link in map(urlsplit, filter(None, addresses)) if not link.scheme]


def broken_links(page):
    def resolves(link):
        target = page.parent / unquote(link.path) if link.path else page
        return target.exists() and (not link.fragment or unquote(link.fragment) in anchors(target))

    return [link.geturl() for link in relative_links(page) if not resolves(link)]


def missing_sources(page):
    """A source path starts with a source folder, or ends as a source file does. It may leave out its first folders."""
    code = [span.content for span in spans(page) if span.type == "code_inline"]
    code += [block.content for block in blocks(page) if block.type in ("fence", "code_block")]
    words = {word.rstrip("./") for text in code for word in re.findall(r"[\w.<>*/-]+", text)}
    tops = tuple(f"{folder.name}/" for folder in SOURCE_FOLDERS)
    paths = {word for word in words if word.startswith(tops) or re.fullmatch(r"\w.*\.(py|js|css|html|typ|po)", word)}
    patterns = {path: re.compile("(^|/)" + re.sub(r"<\w+>|\\\*", "[^/]*", re.escape(path)) + "$") for path in paths}
    return sorted(path for path, pattern in patterns.items() if not any(map(pattern.search, SOURCES)))


@each_page
def test_links_and_anchors_resolve(path):
    assert broken_links(path) == []


@each_page
def test_source_paths_exist(path):
    assert missing_sources(path) == []


def test_dotted_names_import():
    tops = "|".join(package.name for package in TOP_PACKAGES)
    code = [span.content for page in PAGES for span in spans(page) if span.type == "code_inline"]
    names = {match[0] for text in code if (match := re.match(rf"({tops})(\.\w+)+(?=$|\()", text))}
    assert names
    for name in names:
        pkgutil.resolve_name(name)


def test_a_page_that_has_gone_stale_is_caught(tmp_path):
    page = tmp_path / "page.md"
    page.write_text(
        "# A `good` title\n\n[a](#a-good-title) [b](#gone) [c](gone.md) ![d](gone.png) [e](page.md#lost)\n\n"
        "`selector/joints.py`, `sizing/duty.py`, `fixtures/<series>/`, `selector/gone/`, `pytest gone.py`\n"
    )
    assert broken_links(page) == ["#gone", "gone.md", "gone.png", "page.md#lost"]
    assert missing_sources(page) == ["gone.py", "selector/gone"]


def test_the_readme_links_to_every_page():
    linked = {ROOT / link.path for link in relative_links(ROOT / "README.md")}
    assert set(PAGES) - linked == {ROOT / "README.md"}


def test_pages_named_in_the_code_exist():
    files = [ROOT / name for name in SOURCES if name.endswith((".py", ".html", ".js", ".toml"))]
    named = {name for file in files for name in re.findall(r"\bdocs/[\w-]+\.md", file.read_text())}
    assert named
    assert named - SOURCES == set()


def test_every_package_is_on_the_map():
    """The tests count as one package. The map speaks of `migrations`, and of the `commands` in `management`, once."""
    found = {path.parent for top in TOP_PACKAGES for path in top.rglob("__init__.py")}
    packages = {
        f"{path.relative_to(ROOT).as_posix()}/"
        for path in found
        if ROOT / "tests" not in path.parents and path.name not in ("migrations", "commands")
    }
    assert {row[0].strip("*`") for row in table_rows(section(ARCHITECTURE, "Map"))} == packages


def test_the_offered_modules_mark_what_they_offer():
    rows = table_rows(section(ARCHITECTURE, "The Python interface"))
    assert rows
    for modules, offers, _needs_django in rows:
        for module in map(importlib.import_module, re.findall(r"`(.+?)`", modules)):
            assert module.__all__
            for name in module.__all__:
                pkgutil.resolve_name(f"{module.__name__}.{name}")
            assert set(re.findall(r"`(.+?)`", offers)) <= set(module.__all__)


def test_the_glossary_has_the_spanish_that_the_site_uses():
    with (ROOT / "locale/es/LC_MESSAGES/django.po").open("rb") as file:
        messages = [(str(message.id).lower(), str(message.string).lower()) for message in read_po(file)]

    def is_used(english, spanish):
        return any(re.search(rf"\b{english}\b", one) and re.search(rf"\b{spanish}\b", other) for one, other in messages)

    terms = [row[:2] for row in table_rows((DOCS / "glossary.md").read_text())]
    assert terms
    assert [term for term in terms if not is_used(*term)] == []
