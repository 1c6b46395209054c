"""The JSON API against its own OpenAPI schema."""

import json
import zlib
from dataclasses import replace

import hypothesis
import pytest
import schemathesis
from schemathesis.checks import not_a_server_error
from schemathesis.specs.openapi import checks

from config.api import api
from config.wsgi import application
from tests.hostile import attempts, targets
from tests.hostile.conftest import DUTY
from tests.hostile.sending import Request, Sender, one_connection
from tests.hostile.values import DEPTH, SEED, VALUES, some

pytestmark = pytest.mark.deep

SCHEMA = json.loads(json.dumps(api.get_openapi_schema(path_prefix="/api/v1/"), default=str))
OPERATIONS = [(path, method.upper()) for path, methods in SCHEMA["paths"].items() for method in methods]
PLAIN = {"Accept-Encoding": "identity"}  # in process, Schemathesis does not unpack gzip
CHECKS = [
    not_a_server_error,
    checks.status_code_conformance,
    checks.content_type_conformance,
    checks.response_schema_conformance,
]

TEXTS = {name: json.dumps(value.decode(errors="replace")).encode() for name, value in VALUES.items()}
TEXTS |= {"lone surrogate": b'"a\\ud800"', "bad UTF-8": b'"\xff"', "raw surrogate": b'"\xed\xa0\x80"'}
NUMBERS = {
    name: VALUES[name]
    for name in VALUES
    if name.endswith(("exponent", "float", "JSON", "0 digits", "decimals")) or name.startswith("2**")
}
NUMBERS |= {name: TEXTS[name] for name in ("NUL", "long text")}
NUMBERS |= {word.decode(): word for word in b"NaN -Infinity -0.0 -1 null true {} [[]]".split()}

PHASE = {"share": 1, "torque_nm": 10, "speed_rpm": 500, "angle_deg": 10}
SHAFT = {"torque_nm": 100, "speed_rpm": 500, "form": "shaft", "offset_mm": 50, "distance_mm": 500}
# Besides the schema's own examples, so that the fields which those leave out are tried in a good request.
FULLER = {
    "/api/v1/size": [{"phases": [PHASE], "series": ["rotar-v"], "working": True}, SHAFT],
    "/api/v1/driveline": [{"points": [{}, {"x_mm": 100}, {"x_mm": 600, "z_mm": 50}, {"x_mm": 700, "z_mm": 50}]}],
    "/api/v1/quotes": [
        {"lines": [{"code": "105V", "quantity": 1, "duty": DUTY}], "contact": {"name": "A", "email": "a@example.com"}}
    ],
}


@pytest.mark.django_db
@pytest.mark.parametrize(("path", "method"), OPERATIONS)
@one_connection()
def test_schemathesis_finds_no_500_and_no_answer_outside_the_schema(path, method, settings):
    settings.QUOTES_PER_HOUR = 10**6
    operation = schemathesis.openapi.from_wsgi("/api/v1/openapi.json", application)[path][method]
    modes = [operation.as_strategy(generation_mode=mode) for mode in schemathesis.GenerationMode]
    # Few random bodies are a duty that can be sized, so the good ones show that a full answer fits the schema too.
    for body in good_bodies(path) if method == "POST" else []:
        case = operation.Case(body=body, media_type="application/json")
        assert case.call_and_validate(headers=PLAIN, checks=CHECKS).status_code in (200, 201)

    @hypothesis.seed(zlib.crc32(SEED.encode()))
    @hypothesis.settings(
        max_examples=25 * DEPTH,
        database=None,
        deadline=None,
        phases=[hypothesis.Phase.generate],
        suppress_health_check=list(hypothesis.HealthCheck),
    )
    @hypothesis.given(hypothesis.strategies.one_of(modes), hypothesis.strategies.sampled_from(["en", "es"]))
    def call(case, language):
        case.call_and_validate(headers={**PLAIN, "Accept-Language": language}, checks=CHECKS)

    call()


def resolved(schema):
    if "anyOf" in schema:
        return resolved(schema["anyOf"][0])
    return SCHEMA["components"]["schemas"][schema["$ref"].rpartition("/")[2]] if "$ref" in schema else schema


def body_schema(path):
    return resolved(SCHEMA["paths"][path]["post"]["requestBody"]["content"]["application/json"]["schema"])


def good_bodies(path):
    return [*body_schema(path)["examples"], *FULLER.get(path, [])]


def places(schema, place=()):
    """Each place in a body, with the hostile values for its type."""
    schema = resolved(schema)
    yield place, TEXTS if schema.get("type") == "string" else NUMBERS
    for step, inner in [(0, schema["items"])] if "items" in schema else schema.get("properties", {}).items():
        yield from places(inner, (*place, step))


def put(body, place, value):
    if not place:
        return value
    step, *rest = place
    if step == 0:
        return [put(body[0] if body else None, rest, value), *(body or [])[1:]]
    return {**(body or {}), step: put((body or {}).get(step), rest, value)}


def reach(body, place):
    """How far along a place a body has values of its own."""
    return 1 + reach(body[place[0]], place[1:]) if place and body and (place[0] == 0 or place[0] in body) else 0


def in_body(path, good):
    for place, values in places(body_schema(path)):
        body = max(good_bodies(path), key=lambda body: reach(body, place))
        template = json.dumps(put(body, place, "HERE")).encode()
        for name in dict.fromkeys([*some(path, place, among=values), *({"lone surrogate"} & set(values))]):
            yield f"{place} = {name}", replace(good, body=template.replace(b'"HERE"', values[name]))
    for name in dict.fromkeys([*some(path, among=TEXTS), "lone surrogate"]):
        yield f"a name of {name}", replace(good, body=b"{%s: 1, %s" % (TEXTS[name], good.body[1:]))


@pytest.mark.django_db
@pytest.mark.parametrize("path", [path for path, method in OPERATIONS if method == "POST"])
def test_hostile_values_in_every_field_and_header(path):
    sender, good = Sender({}), Request(path.encode(), "POST", body=json.dumps(good_bodies(path)[0]).encode())
    assert sender.send(good).status_code in (200, 201)
    attempts.send_all(sender, in_body(path, good))
    attempts.send_all(sender, attempts.in_headers(targets.find(sender, [good], {}, lambda path: False)))
    sender.check()
