"""The heaviest request of each kind that a visitor may make."""

import json
import re
import string
from collections.abc import Callable, Iterator
from http.cookies import SimpleCookie
from itertools import cycle, islice
from random import Random
from typing import Any
from urllib.parse import urlencode, urlsplit

from benchmarks.paths import Request
from benchmarks.site import Answer

# The site's limits. A test compares them with the site's own, which cannot be imported without Django.
LINES, PHASES, NOTE, PASTE, JOINTS, COMPARED = 200, 20, 500, 200_000, 6, 6

_CSRF = "c" * 32  # Django takes any token that matches its cookie
# Two reports that are just within the size past which a PDF is a summary: one of workings, and one of drawings.
_CYCLES_IN_FULL, _LINES_IN_FULL = 2, 96
_DRAWINGS_IN_FULL = 50
_SCRIPTS = ("abcd", "абвг", "ابتث", "אבגד", "漢字仮名", "กขคง", "😀😁☃⚙", "αβγδ", "աբգդ", "कखगघ")
_LAST_PHASE = b"ase 20)/Dest"  # a PDF's bookmark for phase 20, in either language; a summary has none

Ask = Callable[[Request], Answer]
Measure = Callable[[str, Request], Answer]


def ask_all(ask: Ask, measure: Measure, random: Random, lines: int = LINES) -> None:
    """`measure` gets each request that counts, with its name, and `ask` those that only prepare one."""
    sized = json.loads(ask(_json("/api/v1/size", _duty(random))).body)["candidates"]
    shafts = [one["code"] for one in sized if one["life_h"]]  # a life is worked out for each phase
    largest = [_line(code, _duty(random), _note(random)) for code in islice(cycle(shafts), lines)]
    url = _link(measure("Making the largest quote, by the API", _json("/api/v1/quotes", {"lines": largest})))
    measure("Its page", Request(url, proof=b'class="item"', times=lines))
    measure("Its PDF, a summary", Request(f"{url}quote.pdf", proof=b"%PDF"))
    measure("Its XLSX", Request(f"{url}quote.xlsx", proof=b"xl/"))
    measure("Its CSV", Request(f"{url}quote.csv", proof=b"https://example.com/", times=lines))
    _list(measure, url, random, lines)
    few = [_line(code, _duty(random), _letters(random, 99)) for code in shafts[:_CYCLES_IN_FULL]]
    url = _link(ask(_json("/api/v1/quotes", {"lines": list(islice(cycle(few), min(lines, _LINES_IN_FULL)))})))
    measure("The longest PDF with all its working", Request(f"{url}quote.pdf", proof=_LAST_PHASE, times=len(few)))
    drawn = [{"code": code, "quantity": 1, "note": _letters(random, 99)} for code in shafts[:_DRAWINGS_IN_FULL][:lines]]
    url = _link(ask(_json("/api/v1/quotes", {"lines": drawn})))
    bookmark = "/Title<FEFF" + f"{len(drawn)}. ".encode("utf-16-be").hex().upper()  # a summary has none for this line
    measure("The PDF with the most drawings", Request(f"{url}quote.pdf", proof=bookmark.encode()))
    for name, request in (*_selector(random, shafts), *_catalogue(random)):
        measure(name, request)


def _list(measure: Measure, quote_url: str, random: Random, lines: int) -> None:
    copied = measure("Copying it to the list", _form(f"{quote_url}copy/", {"replace": 1}, redirects=True))
    session = SimpleCookie("; ".join(one.split(";")[0] for one in copied.headers.get_all("Set-Cookie", [])))
    cookie = f"sessionid={session['sessionid'].value}"
    page = measure("The full list", Request("/list/", None, {"Cookie": cookie}, b'class="list-line"', lines))
    sent = {"action": "link", "line": re.findall(r'name="line" value="(\w+)"', page.body.decode())}
    measure("Making a quote from that list", _form("/list/", sent, cookie, redirects=True))
    codes = [f"07.058.{number:03}{_letters(random, 3)}" for number in range(lines)]  # each is near many real ones
    pasted = "\n".join(f"{code};1;".ljust(PASTE // LINES - 1, "x") for code in codes)
    measure("The longest paste, of unknown codes", _form("/list/", {"pasted": pasted}, proof=codes[-1].encode()))


def _selector(random: Random, shafts: list[str]) -> Iterator[tuple[str, Request]]:
    for form, part in (("single", "joint"), ("shaft", "shaft")):
        duty = _duty(random, 30_000) | {"form": form}
        duty = {name: value for name, value in duty.items() if form == "shaft" or not name.startswith("length")}
        query = urlencode(duty | {"phases": json.dumps(duty["phases"]), "show": "all"})
        yield (
            f"All results for 20 phases that no {part} passes",
            Request(f"/select/?{query}", proof=b'class="candidate"'),
        )
        yield f"`/api/v1/size` for 20 phases that no {part} passes", _json("/api/v1/size", duty, b'"checks"', 100)
    worked = _duty(random) | {"working": True}
    yield "`/api/v1/size` for 20 phases, with every working", _json("/api/v1/size", worked, b'"duty_steps"', 100)
    yield "One part's working for 20 phases", Request(f"/select/working/?{query}&code={shafts[0]}", proof=b"nE = ")
    slopes = [{plane: random.uniform(-15, 15) for plane in ("vertical", "horizontal")} for _ in range(JOINTS + 1)]
    extras = {"speed_rpm": 1500, "torque_nm": 500, "spline_teeth": 200}
    cells = {f"{plane}_{row}": f"{angle:.1f}" for row, shaft in enumerate(slopes) for plane, angle in shaft.items()}
    query = urlencode({"joints": JOINTS, **cells, **extras})
    yield "A six-joint driveline with splines", Request(f"/driveline/?{query}", proof=b"<svg", times=2)
    body = {"shafts": [{f"{plane}_deg": angle for plane, angle in shaft.items()} for shaft in slopes], **extras}
    yield "The same by `/api/v1/driveline`", _json("/api/v1/driveline", body | {"curves": True, "working": True})
    query = urlencode({"code": random.sample(shafts, COMPARED), "speed_rpm": 1000, "angle_deg": 10}, doseq=True)
    yield "Comparing six shafts", Request(f"/compare/?{query}", proof=b"<svg", times=COMPARED)
    yield "Choosing a key", _json("/api/v1/key", {"shaft_mm": 25, "torque_nm": 100})


def _catalogue(random: Random) -> Iterator[tuple[str, Request]]:
    typed = " ".join(f"07.058.{_letters(random, 4)}" for _ in range(16))
    yield "Searching for 16 unknown words", Request(f"/search/?{urlencode({'q': typed})}", proof=b"<h1")
    yield "Finding a replacement", Request("/replace/?outer_diameter=32", proof=b'href="/parts/')
    yield "All joints as XLSX, rated at a speed", Request("/joints/?speed=500&format=xlsx", proof=b"xl/")
    yield "The largest series' table", Request("/catalog/parallel-keys/", proof=b'href="/parts/', times=100)
    yield "Its largest table as XLSX", Request("/catalog/parallel-keys/?table=steel&format=xlsx", proof=b"xl/")
    yield "1000 parts by `/api/v1/parts`", Request("/api/v1/parts?limit=1000", proof=b'"code"', times=1000)
    yield "A drive shaft's DXF", Request("/drawings/07.058.310.dxf", proof=b"ENTITIES")
    yield "The sitemap", Request("/sitemap.xml", proof=b"<loc>", times=1000)
    yield "The API's schema", Request("/api/v1/openapi.json", proof=b'"paths"')


def _duty(random: Random, most_nm: float = 400) -> dict[str, Any]:
    """No two phases are alike, and no figure is one that a table prints, so each is interpolated."""
    ranges = {"torque_nm": (most_nm / 8, most_nm), "speed_rpm": (100, 2000), "angle_deg": (3, 15)}
    phases = [{name: round(random.uniform(*span), 2) for name, span in ranges.items()} for _ in range(PHASES)]
    return {
        "phases": [phase | {"share": 1 / PHASES} for phase in phases],
        "form": "shaft",
        "length_min_mm": 900,
        "length_max_mm": 920,
        "peak_torque_nm": 2 * most_nm,
        "stall_torque_nm": 2 * most_nm,
        "life_h": 6000,
        "temperature_c": 90,
    }


def _letters(random: Random, count: int) -> str:
    return "".join(random.choices(string.ascii_lowercase, k=count))


def _note(random: Random) -> str:
    """An address, and then a new script at each character. A PDF finds that heavier than ten links or one long one."""
    mixed = "".join(random.choice(script) for script in islice(cycle(_SCRIPTS), NOTE))
    return f"https://example.com/ {mixed}"[:NOTE]


def _line(code: str, duty: dict[str, Any], note: str) -> dict[str, Any]:
    return {"code": code, "quantity": 1, "duty": duty, "note": note}


def _link(made: Answer) -> str:
    return str(urlsplit(json.loads(made.body)["url"]).path)


def _json(url: str, body: dict[str, Any], proof: bytes = b"", times: int = 1) -> Request:
    return Request(url, json.dumps(body).encode(), {"Content-Type": "application/json"}, proof, times)


def _form(
    url: str, fields: dict[str, Any], cookie: str = "", *, proof: bytes = b"", redirects: bool = False
) -> Request:
    headers = {
        "Content-Type": "application/x-www-form-urlencoded",
        "Cookie": f"csrftoken={_CSRF}; {cookie}",
        "X-CSRFToken": _CSRF,
    }
    return Request(url, urlencode(fields, doseq=True).encode(), headers, proof, redirects=redirects)
