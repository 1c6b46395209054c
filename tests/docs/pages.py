"""The documentation's pages, read as Markdown."""

import re

from markdown_it import MarkdownIt

from tests.site import ROOT

DOCS = ROOT / "docs"
PAGES = sorted([*ROOT.glob("*.md"), *DOCS.glob("*.md")])


def blocks(page):
    return MarkdownIt("commonmark").enable("table").parse(page.read_text())


def spans(page):
    """Every piece of a page's running text: links, images, code and words."""
    return [span for block in blocks(page) for span in block.children or ()]


def section(page, heading):
    """The text under a second-level heading."""
    return re.search(rf"^## {re.escape(heading)}\n(.*?)(?=^## |\Z)", page.read_text(), re.DOTALL | re.MULTILINE)[1]


def fenced(page, language):
    return [block.content for block in blocks(page) if block.type == "fence" and block.info == language]


def table_rows(text):
    """The cells of each row, in all the tables of a text, without their heads."""
    bodies = re.findall(r"^\| ---.*\n((?:\|.*\n)+)", text, re.MULTILINE)
    return [line.strip("| ").split(" | ") for body in bodies for line in body.splitlines()]
