"""Follows the numbered steps of docs/tutorial.md as they are written.

A step's address is opened, its bold names are fields and buttons, and what it puts in “quotes” must be on the page.
"""

import re

from playwright.sync_api import expect

from tests.docs.pages import DOCS, section

WALK = section(DOCS / "tutorial.md", "From a duty to a quote link")
STEPS = [" ".join(step.split()) for step in re.findall(r"^\d+\. (.+(?:\n +.+)*)", WALK, re.MULTILINE)]


def open_address(page, path):
    page.goto(path)


def type_in(page, text, label):
    page.get_by_label(label, exact=True).fill(text)


def press(page, name):
    controls = page.locator("main").get_by_role("button").or_(page.locator("main").get_by_role("link"))
    controls.filter(has_text=re.compile(rf"^\s*{re.escape(name)}\s*$")).first.click()


def see(page, text):
    """Whole words and figures only, so that “20” is not found in “200”."""
    words = r"\s+".join(map(re.escape, text.split()))
    expect(page.locator("main")).to_contain_text(re.compile(rf"(?<![\w.]){words}(?!\w|\.\d)"), use_inner_text=True)


ACTIONS = {
    r"open <http://127\.0\.0\.1:8000(/\S*)>": open_address,
    r"type `([^`]+)` in \*\*(.+?)\*\*": type_in,
    r"press \*\*(.+?)\*\*": press,
    r"“(.+?)”": see,
}


def test_every_name_and_figure_in_the_steps_is_one_that_is_followed():
    assert STEPS
    for step in STEPS:
        rest = re.sub("|".join(ACTIONS), "", step, flags=re.IGNORECASE)
        assert not re.search(r"[\d*`<“\"]", rest), step


def test_the_steps_lead_to_a_link_that_anyone_can_open(either_page, new_context):
    for step in STEPS:
        found = [(match, act) for words, act in ACTIONS.items() for match in re.finditer(words, step, re.IGNORECASE)]
        for match, act in sorted(found, key=lambda pair: pair[0].start()):
            act(either_page, *match.groups())

    assert "/q/" in either_page.url
    stranger = new_context().new_page()
    stranger.goto(either_page.url)
    see(stranger, "02.080.110")
