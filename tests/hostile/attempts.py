"""A good request with one thing made hostile. Each function yields a description and the request."""

import re
from collections import Counter, defaultdict
from dataclasses import replace

from tests.hostile.targets import READ_BY_ALL, route_of, shape
from tests.hostile.values import ALWAYS, DEPTH, VALUES, chance, some

# Read by the same code of Django's or of a middleware on every route, so they are tried as one field each.
_SHARED = {
    *READ_BY_ALL,
    *("lang", "_changelist_filters", "_popup", "_facets", "index", "select_across", "post"),
    *("_save", "_continue", "_addanother", "_seen", "_version"),
}
_MOST_OF_A_NAME = 16
_COOKIES = ("sessionid", "csrftoken", "django_language", "messages")
# What a header's own grammar allows, and its reader may not expect.
_IN_HEADERS = {
    "charset": b"application/x-www-form-urlencoded; charset=utf-7",
    "no text codec": b"application/json; charset=hex",
    "surrogates": b"application/json; charset=unicode_escape",
    "charset with NUL": b"text/html; charset*=utf-8''%00",
    "unknown encoding": b"text/html; a*=unknown''%41",
    "no boundary": b"multipart/form-data",
    "odd quality": b"es;q=nan, text/html;q=1e999, gzip;q=",
}
_HEADER_VALUES = VALUES | _IN_HEADERS


def _changed(request, where, name, *values, nth=0):
    """In the place of one field of that name, since a grid's row is many fields of one name."""
    pairs = getattr(request, where)
    at = [*(index for index, pair in enumerate(pairs) if pair[0] == name), len(pairs)][nth]
    return replace(request, **{where: (*pairs[:at], *((name, value) for value in values), *pairs[at + 1 :])})


def _form_of(request):
    """The admin adds and changes a record through one form."""
    route = route_of(request)
    return route.replace("<path:object_id>/change/", "add/") if request.method == "POST" else route, request.method


def _places(targets):
    places = defaultdict(list)
    for target in targets:
        for where, names in (("query", {*target.query, "lang"}), ("fields", target.fields)):
            sent = Counter(name for name, _value in getattr(target.request, where))
            for name in sorted(names):
                form = ("", "") if name in _SHARED else _form_of(target.request)
                for nth in range(min(sent[name], _MOST_OF_A_NAME) or 1):
                    places[*form, where, shape(name), nth].append((target, name))
    return places


def _weight(target):
    """A hostile value gets furthest in a request that is filled in, and that the view accepts."""
    filled = sum(bool(value) for _name, value in (*target.request.query, *target.request.fields))
    return (1 + filled) * (20 if target.status == (302 if target.request.method == "POST" else 200) else 1)


def in_parameters(targets):
    """Each name once for each form, in one of the requests that have it; then all names at once."""
    for key, found in _places(targets).items():
        where, nth, pick = key[2], key[4], chance(*key)
        # A form of the catalogue costs ten times another request, so its seeded values wait for a deep run.
        is_costly = where == "fields" and key[0].startswith("admin/catalog/")
        for value in ALWAYS if is_costly and DEPTH == 1 else some(*key):
            [(target, name)] = pick.choices(found, [_weight(target) for target, _name in found])
            repeats = [VALUES[value]] if pick.random() < 0.85 else [VALUES[value], b"1", VALUES[value]]
            yield f"{name} = {value} × {len(repeats)}", _changed(target.request, where, name, *repeats, nth=nth)
    for target in {(route_of(one.request), one.request.method): one for one in sorted(targets, key=_weight)}.values():
        yield from _in_all(target)


def _in_all(target):
    request = target.request
    where = "fields" if request.method == "POST" else "query"
    # Without these, the form would not be read at all.
    kept = re.compile(r"csrfmiddlewaretoken|opened|.*_FORMS|action")
    for value in some(route_of(request), "all", always=()):
        pairs = tuple((name, old if kept.fullmatch(name) else VALUES[value]) for name, old in getattr(request, where))
        if pairs:
            yield f"all = {value}", replace(request, **{where: pairs})
        yield f"a name of {value}", _changed(request, where, VALUES[value], b"1")


def in_files(targets):
    for request in (target.request for target in targets if target.request.files):
        (field, name, content), *others = request.files
        for value in some(route_of(request), field):
            yield f"file name = {value}", replace(request, files=((field, VALUES[value], content), *others))
            for start in (b"", content):
                yield f"file = {value}", replace(request, files=((field, name, start + VALUES[value]), *others))


def in_paths(route, good, request_to):
    for name in route.names:
        for value in dict.fromkeys([*some(route.template, name), "2**63"]):
            yield f"{name} = {value}", request_to(route.path(good | {name: VALUES[value]}))


def in_headers(targets):
    """Each header and cookie, in requests that read it."""
    readers = {}
    for target in targets:
        for name in sorted(target.headers | {"CONTENT_TYPE", "HTTP_ACCEPT"}):
            readers.setdefault(name, []).append(target.request)
    for name, requests in readers.items():
        pick = chance(name)
        for value in dict.fromkeys([*some(name), *(_IN_HEADERS if name in ("CONTENT_TYPE", "HTTP_ACCEPT") else ())]):
            # No server passes on a header with these bytes.
            text = re.sub(rb"[\0\r\n]", b"%00", _HEADER_VALUES[value]).decode("latin-1")
            request = pick.choice(requests)
            yield f"{name} = {value}", replace(request, headers={"HTTP_HX_REQUEST": "true", name: text})
    with_session = [target for target in targets if target.reads_session] or targets
    for name in _COOKIES:
        for value in some(name):
            escaped = "".join(f"\\{byte:03o}" for byte in VALUES[value][:2000])  # a cookie can spell any byte
            request = chance(name, value).choice(with_session).request
            yield f"cookie {name} = {value}", replace(request, cookies={name: f'"{escaped}"'})


def send_all(sender, attempts):
    """In English or Spanish by lot."""
    for what, request in attempts:
        language = chance(what, request.path[:12]).choice(["en", "es"])
        sender.send(replace(request, headers={"HTTP_ACCEPT_LANGUAGE": language, **request.headers}), what)
