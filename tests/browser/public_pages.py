"""Every kind of public page, in each state that looks different."""

from collections.abc import Callable
from dataclasses import dataclass

RESULTS = "/select/?power=3&power_unit=CV&speed_rpm=2000&angle_deg=20"
MOTOR = "/select/?speed_rpm=1450&angle_deg=8&power="
SHAFT = "/select/?form=shaft&phases=50+100+1000+5%0A50+150+500+5&length_min_mm=510&length_max_mm=570&flange_mm=58"
DRIVELINE = "/driveline/?vertical_1=10&vertical_2=2&speed_rpm=1450&torque_nm=900&spline_teeth=16"
DRIVELINE += "&length_mm=800&bearing_span_mm=200&overhang_mm=90"


@dataclass(frozen=True)
class Visit:
    address: str  # {quote} and {setup} are filled in
    then: Callable | None = None
    status: int = 200


def submit(page, button="main .primary"):
    with page.expect_navigation():
        page.locator(button).first.click()


def suggest(page):
    page.get_by_role("searchbox").fill("105")
    page.locator("#suggestions a").first.wait_for()


def open_working(page):
    page.locator("[data-toggles]").first.click()
    page.locator(".answer").wait_for()


def tick(page):
    page.get_by_role("checkbox").first.check()


def ask_with_nothing_filled(page):
    submit(page)
    page.locator("#list summary").last.click()
    submit(page, "[value=ask]")


def paste_a_doubtful_list(page):
    page.locator("#id_pasted").fill("105V;14;4\n105W;16;2")
    page.locator("#paste button").first.click()
    page.locator(".review").wait_for()


def open_asking(page):
    submit(page)
    submit(page, "[value=link]")
    submit(page, "a[href$='/ask/']")
    submit(page)


def send_expired_form(page):
    page.locator("[name=csrfmiddlewaretoken]").evaluate("token => token.value = 'old'")
    submit(page)


def send_weak_password(page):
    for name in ("username", "password1", "password2"):
        page.locator(f"[name={name}]").fill("123")
    submit(page)


def try_the_api(page):
    page.locator(".opblock-summary-control", has_text="/circlip").click()
    page.locator(".try-out__btn").click()
    page.locator(".execute").click()
    page.locator(".live-responses-table").wait_for()


VISITS = {
    "home": Visit("/"),
    "suggestions": Visit("/companions/", suggest),
    "catalogue": Visit("/catalog/"),
    "series": Visit("/catalog/rotar-v/?table=quick-release", tick),
    "series with many remarks": Visit("/catalog/sitasa-cross/?table=single-clamp"),
    "series with a bad filter": Visit("/catalog/rotar-covers/?nothing=1"),
    "joints": Visit("/joints/?form=double&bore=20&speed=500"),
    "no joints": Visit("/joints/?bore_min=9000"),
    "part": Visit("/parts/105V/"),
    "shaft": Visit("/parts/07.058.310/?speed_rpm=fast"),
    "CAD files with errors": Visit("/cad/02.080.310/?bore_mm=99&file=step", status=400),
    "circlip": Visit("/parts/DIN 471-25/"),
    "unknown part": Visit("/parts/105W/", status=404),
    "search": Visit("/search/?q=circlip+25"),
    "search for what is lacking": Visit("/search/?q=cruceta+27x81.8"),
    "empty search": Visit("/search/?q=zzzzzz"),
    "comparison": Visit("/compare/?code=105V&code=106V&code=105W"),
    "replacement": Visit("/replace/?outer_diameter=32&bore=16"),
    "step 1 with errors": Visit("/select/?power=x&speed_rpm=&step=2"),
    "step 2": Visit(f"{RESULTS}&form=shaft&step=2"),
    "step 3": Visit(f"{RESULTS}&step=3"),
    "step 4": Visit(f"{RESULTS}&step=4"),
    "results": Visit(RESULTS, open_working),
    "results that offer a motor": Visit(f"{MOTOR}7.5"),
    "results for a motor": Visit(f"{MOTOR}7.5&motor=iec"),
    "results to confirm": Visit(f"{MOTOR}75&motor=iec"),
    "results for a shaft that nothing takes": Visit(f"{MOTOR}7.5&bore_mm=400"),
    "results of a cycle": Visit(SHAFT),
    "results with no pass": Visit("/select/?torque=90000&speed_rpm=3000&angle_deg=30&series=rotar-v"),
    "results with errors": Visit("/select/?power=3&speed_rpm=fast&angle_deg=200"),
    "working": Visit(SHAFT.replace("/?", "/working/?code=07.058.310&")),
    "driveline": Visit(DRIVELINE),
    "driveline with errors": Visit("/driveline/?entry=points&joints=3&x_1=far"),
    "key": Visit("/companions/key/?shaft_mm=25&torque_nm=100&hub_length_mm=40"),
    "circlip calculator": Visit("/companions/circlip/?diameter_mm=x"),
    "rod end": Visit("/companions/rod-end/?load_n=2500&load=alternating&tilt_deg=10"),
    "spline": Visit("/companions/spline/?profile=18x22"),
    "guide": Visit("/guide/"),
    "empty list": Visit("/list/"),
    "correcting a list": Visit("/list/", paste_a_doubtful_list),
    "adding": Visit("/list/add/?code=105V&code=07.058.310&code=105W"),
    "list with errors": Visit("/list/add/?code=105V", ask_with_nothing_filled),
    "asking with errors": Visit("/list/add/?code=105V", open_asking),
    "quote": Visit("{quote}?revision=0"),
    "offer": Visit("{quote}"),
    "customer's offer": Visit("{quote}offer/own/"),
    "copying": Visit("{quote}copy/"),
    "no quote": Visit("/q/none/", status=404),
    "no page": Visit("/nowhere/", status=404),
    "expired form": Visit("/list/add/?code=105V", send_expired_form, status=403),
    "first account": Visit("{setup}", send_weak_password),
    "API": Visit("/api/v1/docs", try_the_api),
}
REACHED_BY_CLICKS = {"quote-ask"}
NOT_PAGES = {
    "healthz",
    "robots",
    "sitemap",
    "sitemap-file",
    "logo",
    "quote-file",
    "offer-pdf",
    "drawing-svg",
    "drawing-dxf",
    "cad-step",
    "cad-glb",
    "quote-cad",
}
