"""The 3D viewer's controls, its cost, and what is left without it."""

import io
import re

import pytest
from PIL import Image, ImageChops
from playwright.sync_api import expect

from selector.engineering import space
from tests.browser.test_accessibility import PHONE, overflow, violations
from tests.browser.test_driveline import cell
from tests.browser.test_viewer_pose import SHAFT, X
from tests.browser.watched_viewer import Watched, need_the_kernel

PART = "/parts/105V/"
RECOMMENDATION = "/select/?power_kw=0.5&speed_rpm=500&angle_deg=12.5&form=single"


def picture(viewer):
    """The canvas, inside its focus ring."""
    whole = Image.open(io.BytesIO(viewer.canvas.screenshot())).convert("RGB")
    return whole.crop((8, 8, whole.width - 8, whole.height - 8))


def share_changed(one, other):
    changed = ImageChops.difference(one, other).convert("L").histogram()[9:]
    return sum(changed) / (one.width * one.height)


def share_of_cut_face(image):
    """Cut faces are warm and pale, as nothing else is but a glint on the cross."""
    colours = image.getcolors(image.width * image.height)
    return sum(count for count, (red, _green, blue) in colours if red > 215 and 20 < red - blue < 60) / (
        image.width * image.height
    )


def centre(viewer):
    viewer.canvas.scroll_into_view_if_needed()
    box = viewer.canvas.bounding_box()
    return box["x"] + box["width"] / 2, box["y"] + box["height"] / 2


def scale(viewer):
    return sum(part**2 for part in viewer.seen("projection")[0:12:4]) ** 0.5


@pytest.mark.parametrize("address", [PART, RECOMMENDATION, "/driveline/"])
def test_nothing_loads_before_the_click(page, address):
    asked = []
    page.on("request", lambda request: asked.append(request.url))
    viewer = Watched(page, address)
    viewer.button.hover()
    page.wait_for_load_state("networkidle")
    assert not [url for url in asked if "/viewer/" in url or "/cad/" in url]
    viewer.open()
    own = [url for url in asked if "/static/viewer/" in url]
    assert len(own) > 5
    assert all(re.search(r"\.[0-9a-f]{12}\.(js|css)$", url) for url in own), "a browser could mix two releases"
    assert sum(".glb" in url for url in asked) == (address != "/driveline/")


def test_the_picture_follows_the_turn_and_the_cut(page):
    viewer = Watched(page, PART).open()
    first = picture(viewer)
    viewer.slide("Turn by hand", 50)
    assert share_changed(first, picture(viewer)) > 0.02
    viewer.slide("Turn by hand", 0)
    buffers = viewer.seen("buffers")
    viewer.press("Cut open")
    assert share_of_cut_face(first) < 0.01 < 0.04 < share_of_cut_face(picture(viewer))
    for _ in range(12):
        viewer.canvas.press("ArrowLeft")
    assert share_of_cut_face(picture(viewer)) > 0.04, "from behind"
    assert viewer.seen("buffers") == buffers
    viewer.press("Cut open")
    viewer.press("Reset view")
    assert share_changed(first, picture(viewer)) == 0


@pytest.mark.deep
def test_the_keyboard_and_the_buttons_move_the_view(page):
    viewer = Watched(page, "/driveline/")
    viewer.button.press("Enter")
    expect(viewer.canvas).to_be_focused()
    home, views = viewer.seen("projection"), []
    names = {"ArrowLeft": "Turn the view left", "ArrowRight": "Turn the view right", "ArrowUp": "Turn the view up"}
    names |= {"ArrowDown": "Turn the view down", "+": "Zoom in", "-": "Zoom out", "Shift+ArrowLeft": ""}
    for key, name in names.items():
        viewer.canvas.press(key)
        views.append(viewer.seen("projection"))
        page.keyboard.press("0")
        assert viewer.seen("projection") == home
        if name:
            viewer.press(name)
            assert viewer.seen("projection") == views[-1]
            viewer.press("Reset view")
    assert len({tuple(view) for view in [home, *views]}) == len(names) + 1
    page.get_by_role("slider", name="Turn by hand").press("ArrowRight")
    assert viewer.reading("Input angle") == "1.0°"


@pytest.mark.deep
def test_the_mouse_turns_and_zooms(page):
    viewer = Watched(page, "/driveline/").open()
    (x, y), home, size = centre(viewer), viewer.seen("projection"), scale(viewer)
    page.mouse.move(x, y)
    page.mouse.down()
    page.mouse.move(x + 60, y + 20)
    page.mouse.up()
    assert viewer.seen("projection") != home
    assert scale(viewer) == pytest.approx(size)
    page.mouse.wheel(0, -200)
    assert scale(viewer) > 1.2 * size
    page.mouse.dblclick(x, y)
    assert viewer.seen("projection") == home


@pytest.mark.deep
def test_one_finger_turns_or_scrolls_and_two_zoom(new_context):
    page = new_context(has_touch=True).new_page()
    viewer, device = Watched(page, "/driveline/").open(), page.context.new_cdp_session(page)
    (x, y), home, size = centre(viewer), viewer.seen("projection"), scale(viewer)

    def swipe(fingers_at):
        for kind, step in (("touchStart", 0), *(("touchMove", step) for step in range(10, 90, 10))):
            points = [{"x": x + right, "y": y + down} for right, down in fingers_at(step)]
            device.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": points})
        device.send("Input.dispatchTouchEvent", {"type": "touchEnd", "touchPoints": []})

    top = page.evaluate("scrollY")
    swipe(lambda step: [(step, 0)])
    assert viewer.seen("projection") != home
    swipe(lambda step: [(0, -20 - step), (0, 20 + step)])
    assert scale(viewer) == pytest.approx(5 * size, rel=0.05)
    assert page.evaluate("[scrollY, visualViewport.scale]") == [top, 1]
    swipe(lambda step: [(0, -step)])
    assert page.evaluate("scrollY") > top


def test_it_draws_only_while_it_runs_on_the_screen(page):
    viewer = Watched(page, "/driveline/").open()
    assert not viewer.is_drawing()
    viewer.press("Run")
    assert viewer.is_drawing()
    assert viewer.reading("Input angle") != viewer.reading("Input angle")
    page.locator("h1").scroll_into_view_if_needed()
    assert not viewer.is_drawing()
    viewer.canvas.scroll_into_view_if_needed()
    assert viewer.is_drawing()
    viewer.button.click()
    assert (viewer.is_drawing(), viewer.live_contexts()) == (False, 0)


def test_with_reduced_motion_it_turns_only_by_hand(page):
    viewer = Watched(page, "/driveline/").open()
    viewer.press("Run")
    page.emulate_media(reduced_motion="reduce")
    expect(page.get_by_role("button", name="Run", exact=True)).to_be_hidden()
    assert not viewer.is_drawing()
    viewer.slide("Turn by hand", 30)
    assert viewer.reading("Input angle") == "30.0°"
    assert not viewer.is_drawing()


def test_it_follows_a_drivelines_edits_with_one_context(page):
    viewer = Watched(page, "/driveline/").open()
    buffers, slope = viewer.seen("buffers"), cell(page, "Output shaft", "Slope")
    slope.fill("80")
    expect(page.locator("#findings")).to_contain_text("cannot be solved")
    assert not viewer.is_drawing()
    slope.fill("9")
    expect(viewer.canvas).to_be_visible()
    expect(slope).to_be_focused()
    assert viewer.matrices()[-1].way(X) == pytest.approx(space.turned(X, (0, 0, 1), 9))
    assert viewer.seen("buffers") == buffers
    page.get_by_role("button", name="Add a shaft").click()
    expect(page.locator(".gist")).to_contain_text("12°, 21°, 0°")
    assert len(viewer.matrices()) == 7
    assert (viewer.seen("contexts.length"), viewer.live_contexts()) == (1, 1)


@pytest.mark.deep
def test_it_stays_with_a_recommendation_until_its_model_changes(page):
    viewer = Watched(page, RECOMMENDATION).open()
    viewer.slide("Bend", 30)
    page.locator("#id_speed_rpm").fill("501")
    expect(page.locator(".duty-line")).to_contain_text("501")
    expect(page.get_by_role("slider", name="Bend")).to_have_value("30")
    viewer.press("Run")
    page.locator("#id_angle_deg").fill("14")
    expect(viewer.canvas).to_have_count(0)
    assert (viewer.is_drawing(), viewer.live_contexts()) == (False, 0)
    viewer.open()
    assert viewer.live_contexts() == 1


@pytest.mark.deep
def test_it_says_where_the_shape_is_schematic(page):
    glb = page.request.get("/cad/105V.glb").body().replace(b'"clear_angle_deg":45.0', b'"clear_angle_deg":30.0')
    page.route("**/*.glb", lambda route: route.fulfill(body=glb))
    viewer, warning = Watched(page, PART).open(), page.get_by_text("At this bend the shape is schematic")
    expect(page.locator(".viewer li").first).to_have_text("The shapes of the yokes and the cross are schematic.")
    viewer.slide("Bend", 30)
    expect(warning).to_have_count(0)
    viewer.slide("Bend", 31)
    expect(warning).to_be_visible()


@pytest.mark.deep
def test_a_part_that_does_not_bend_can_only_be_looked_at(page):
    viewer = Watched(page, "/parts/SCB-14/").open()
    expect(page.locator(".viewer").get_by_role("slider")).to_have_count(0)
    viewer.press("Cut open")
    assert share_of_cut_face(picture(viewer)) > 0.04


@pytest.mark.deep
def test_a_refusal_shows_its_reason_and_can_be_tried_again(page):
    viewer, status = Watched(page, PART), page.locator(".viewer [role=status]")
    refusal = page.request.get("/cad/105V.glb?angle_deg=80")
    for code in (400, 429, 503):
        page.route("**/*.glb", lambda route, _request, code=code: route.fulfill(response=refusal, status=code), times=1)
        viewer.button.click()
        expect(status).to_contain_text("this part bends from 0 to 45°")
        expect(viewer.button).to_have_attribute("aria-expanded", "false")
    page.route("**/*.glb", lambda route: route.abort(), times=1)
    viewer.button.click()
    expect(status).to_contain_text("could not be shown")
    viewer.open()
    expect(status).to_be_empty()
    page.evaluate("seen.contexts[0].getExtension('WEBGL_lose_context').loseContext()")
    expect(status).to_contain_text("could not be shown")
    assert viewer.open().live_contexts() == 1


def assert_only_the_drawing_and_download(page):
    need_the_kernel()
    expect(page.locator("[data-opens-viewer]")).to_have_count(1)
    expect(page.locator("[data-opens-viewer]")).to_be_hidden()
    expect(page.locator(".drawing svg")).to_be_visible()
    expect(page.get_by_role("link", name="Download STEP")).to_be_visible()


def test_without_javascript_there_is_no_button(plain_page):
    plain_page.goto(PART)
    assert_only_the_drawing_and_download(plain_page)


def test_without_webgl_there_is_no_button(browser_type, browser_type_launch_args, site):
    arguments = [*browser_type_launch_args["args"], "--disable-3d-apis"]
    with browser_type.launch(**browser_type_launch_args | {"args": arguments}) as browser:
        page = browser.new_page()
        page.goto(site.url + PART)
        assert_only_the_drawing_and_download(page)


@pytest.mark.parametrize("address", [f"/parts/{SHAFT}/", "/driveline/"])
@pytest.mark.deep
def test_it_is_accessible_in_spanish_on_a_phone(new_context, address):
    page, errors = new_context(locale="es").new_page(), []
    page.on("console", lambda message: message.type == "error" and errors.append(message.text))
    viewer = Watched(page, address)
    page.set_viewport_size(PHONE)
    expect(viewer.button).to_have_text("Ver en 3D")
    viewer.open().slide("Girar a mano", 30)
    assert viewer.reading("Ángulo de entrada") == "30,0°"
    assert (violations(page), overflow(page), errors) == ([], 0, [])
