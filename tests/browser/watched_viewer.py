"""The 3D viewer as WebGL sees it: the matrices of each frame, with no help from the viewer's own code."""

import os
from dataclasses import dataclass

import pytest
from playwright.sync_api import expect

from selector.cad import availability
from selector.engineering import space
from tests.browser.test_accessibility import TWO_FRAMES

SMALL = {"width": 480, "height": 900}  # WebGL is drawn in software here
WATCH = """
window.seen = { frames: 0, contexts: [], buffers: 0, models: [] };
const names = new Map();
function after(name, note) {
  const original = WebGL2RenderingContext.prototype[name];
  WebGL2RenderingContext.prototype[name] = function (...given) {
    const result = original.apply(this, given);
    note.call(this, result, ...given);
    return result;
  };
}
after("createProgram", function () { seen.contexts.push(this); });
after("createBuffer", () => seen.buffers++);
after("deleteBuffer", () => seen.buffers--);
after("getUniformLocation", (place, program, name) => names.set(place, name));
after("clear", () => { seen.frames++; seen.models = []; });
after("uniformMatrix4fv", (result, place, transposed, matrix) => {
  if (names.get(place) === "model") seen.models.push([...matrix]);
  else seen.projection = [...matrix];
});
"""


def need_the_kernel():
    if not availability.has_kernel():
        (pytest.fail if os.environ.get("CI") else pytest.skip)("The CAD kernel does not load.")


@dataclass(frozen=True)
class Matrix:
    columns: list

    def way(self, vector):
        return tuple(space.dot(self.columns[row:12:4], vector) for row in range(3))

    def point(self, vector):
        return space.add(self.way(vector), self.columns[12:15])


class Watched:
    def __init__(self, page, address):
        if not address.startswith("/driveline/"):
            need_the_kernel()
        self.page, self.canvas = page, page.locator(".viewer canvas")
        self.button = page.locator("[data-opens-viewer]")
        page.set_viewport_size(SMALL)
        page.add_init_script(WATCH)
        page.goto(address)

    def open(self):
        self.button.click()
        expect(self.canvas).to_be_visible(timeout=60_000)
        return self

    def seen(self, what):
        self.page.evaluate(TWO_FRAMES)
        return self.page.evaluate(f"seen.{what}")

    def matrices(self):
        return [Matrix(columns) for columns in self.seen("models")]

    def live_contexts(self):
        return self.seen("contexts.filter((one) => !one.isContextLost()).length")

    def is_drawing(self):
        self.page.evaluate(TWO_FRAMES)
        return self.seen("frames") != self.seen("frames")

    def slide(self, name, value):
        self.page.get_by_role("slider", name=name).fill(str(value))

    def press(self, name):
        self.page.locator(".viewer").get_by_role("button", name=name, exact=True).click()

    def reading(self, name):
        self.page.evaluate(TWO_FRAMES)
        return self.page.locator(".viewer dl > div", has_text=name).locator("dd").inner_text()
