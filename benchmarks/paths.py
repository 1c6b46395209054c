"""The measured paths, each with its target and a maker of varied requests."""

import json
import math
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from random import Random
from typing import Any
from urllib.parse import quote, urlencode


@dataclass(frozen=True)
class Request:
    url: str
    body: bytes | None = None
    headers: Mapping[str, str] = field(default_factory=dict)
    proof: bytes = b""  # the answer must hold this, so that an error page is never what is timed
    times: int = 1  # at least this often
    redirects: bool = False  # the answer must be a redirect, as a form's is when it is accepted


@dataclass(frozen=True)
class Path:
    name: str
    make: Callable[[Random, Sequence[str]], Request]  # from the codes on offer
    target: float  # times /healthz
    growth: float | None = None  # times its own time, at ten times the catalogue
    weight: float = 1  # in the mix over which memory is watched
    seen_before: bool = False  # each request is made once before it is timed


LANGUAGES = ("en", "es")
HEALTH = Request("/healthz", proof=b"ok")
_WORDS = ("double joint 20", "needle joint bore 16", "chaveta 8x7x40", "circlip 25", "junta doble", "rod end m10")


def _spread(random: Random, low: float, high: float) -> float:
    """Evenly on a log scale, to one decimal."""
    return round(math.exp(random.uniform(math.log(low), math.log(high))), 1)


def duty(random: Random) -> dict[str, Any]:
    """Half are single joints. Some are more than any part can do."""
    values: dict[str, Any] = {
        "torque_nm": _spread(random, 2, 800),
        "speed_rpm": round(_spread(random, 50, 3000)),
        "angle_deg": round(random.uniform(1, 30), 1),
        "form": random.choice(("single", "single", "double", "shaft")),
    }
    if values["form"] == "shaft":
        shortest = random.randrange(250, 700)
        values |= {"length_min_mm": shortest, "length_max_mm": shortest + random.randrange(5, 50)}
    if random.random() < 0.3:
        values["life_h"] = random.randrange(1000, 20_000)
    return values


def _fragment(target: str) -> dict[str, str]:
    return {"HX-Request": "true", "HX-Target": target}


def _suggestions(random: Random, codes: Sequence[str]) -> Request:
    whole = random.choice(codes if random.random() < 0.6 else _WORDS)
    typed = whole[: random.randint(min(3, len(whole)), len(whole))]
    return Request(f"/search/?{urlencode({'q': typed})}", headers=_fragment("suggestions"))


def _part(random: Random, codes: Sequence[str]) -> Request:
    return Request(f"/parts/{quote(random.choice(codes))}/", proof=b"<h1")


def _wizard_step(random: Random, codes: Sequence[str]) -> Request:
    query = urlencode(duty(random) | {"step": random.randint(1, 4)})
    return Request(f"/select/?{query}", proof=b"so-far")


def _results(random: Random, codes: Sequence[str]) -> Request:
    return Request(f"/select/?{urlencode(duty(random))}", proof=b'class="candidate"', times=3)


def _series_table(random: Random, codes: Sequence[str]) -> Request:
    query = {"L_min": random.randint(40, 45), "L_max": random.randint(70, 75), "sort": random.choice(("L", "-b", "h"))}
    return Request(f"/catalog/parallel-keys/?{urlencode(query)}", proof=b'href="/parts/', times=100)


def _joints_table(random: Random, codes: Sequence[str]) -> Request:
    query = {
        "bore_min": random.randint(6, 16),
        "outer_diameter_max": random.randint(60, 120),
        "sort": random.choice(("bore", "-outer_diameter", "length")),
    }
    return Request(f"/joints/?{urlencode(query)}", proof=b'href="/parts/', times=100)


def _driveline(random: Random, codes: Sequence[str]) -> Request:
    planes = [f"{plane}_{shaft}" for plane in ("vertical", "horizontal") for shaft in (1, 2, 3)]
    query = {"joints": 3} | {name: round(random.uniform(-10, 10), 1) for name in planes}
    return Request(f"/driveline/?{urlencode(query)}", proof=b"<svg")


def _size(random: Random, codes: Sequence[str]) -> Request:
    body = json.dumps(duty(random)).encode()
    return Request("/api/v1/size", body, {"Content-Type": "application/json"}, b'"checks"', 100)


PATHS = (
    Path("Search suggestions", _suggestions, 4, 2, weight=15),
    Path("A part's page, first view since an edit", _part, 5, 2, weight=20),
    Path("A part's page, later views", _part, 5, 2, weight=0, seen_before=True),
    Path("A wizard step", _wizard_step, 8, 12),
    Path("Results over all makers", _results, 10, 12),
    Path("A series' table, filtered to 100 rows or more", _series_table, 8, 2, weight=3),
    Path("All makers' joints, filtered, 100 rows", _joints_table, 8, 2, weight=3),
    Path("A three-joint driveline with best phases", _driveline, 8),
    Path("POST /api/v1/size", _size, 14, 12),
)
