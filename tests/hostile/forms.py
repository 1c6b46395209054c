"""What a page lets a browser send: its forms as filled in, and the parameters of its links."""

from dataclasses import dataclass, field
from html.parser import HTMLParser
from urllib.parse import parse_qsl, unquote_to_bytes, urlencode, urljoin, urlsplit

from tests.hostile.sending import Request

# For fields that a page leaves empty, so that a hostile value beside them gets past the form's checks.
_FILLING = {
    "name": "Test",
    "email": "buyer@example.com",
    "username": "tester",
    "password": "not the password",
    "password1": "long enough for the validators",
    "password2": "long enough for the validators",
    "price_1": "5",
    "_reason": "Test",
}


@dataclass
class Form:
    address: str
    method: str
    fields: list = field(default_factory=list)  # [name, value]; None where the browser would send nothing
    files: list = field(default_factory=list)
    buttons: list = field(default_factory=list)

    def requests(self, files):
        """One for each button."""
        address = get(self.address)
        sent = tuple((name, value or _FILLING.get(name, "")) for name, value in self.fields if value is not None)
        attached = tuple((name, *files.get(name, files[""])) for name in self.files)
        for button in self.buttons or [()]:
            pairs = (*(pair for pair in sent if not button or pair[0] != button[0]), *filter(None, [button]))
            if self.method == "POST":
                yield Request(address.path, "POST", address.query, pairs, attached)
            else:
                yield Request(address.path, query=pairs)


def get(address):
    parts = urlsplit(address)
    return Request(unquote_to_bytes(parts.path), query=tuple(parse_qsl(parts.query, keep_blank_values=True)))


class Page(HTMLParser):
    def __init__(self, request, response):
        super().__init__()
        self.address = f"{request.path.decode()}?{urlencode(request.query)}"
        self.forms, self.links, self.swapped = [], [], []
        self._named, self._form, self._open, self._text = {}, None, None, False
        if "html" in response.get("Content-Type", ""):
            self.feed(response.text)

    def _form_of(self, name):
        return self._named.setdefault(name, Form("", "")) if name else Form("", "")

    def handle_starttag(self, tag, attributes):
        given = dict(attributes)
        for address in filter(None, (given.get(name) for name in ("href", "src", "hx-get"))):
            if not urlsplit(address).netloc and not urlsplit(address).scheme:
                self.links.append(get(urljoin(self.address, address)))
        if (swapped := given.get("hx-target", "")).startswith("#") and swapped[1:] not in self.swapped:
            self.swapped.append(swapped[1:])
        if tag == "form":
            self._form = form = self._form_of(given.get("id"))
            form.address = urljoin(self.address, given.get("action") or "")
            form.method = given.get("method", "get").upper()
            self.forms.append(form)
        elif form := self._form_of(given["form"]) if "form" in given else self._form:
            self._control(form, tag, given)

    def _control(self, form, tag, given):
        name, value, kind = given.get("name"), given.get("value") or "", given.get("type", tag)
        if tag == "option" and self._open:
            if self._open[0] == "action" and value:  # the admin's actions
                form.buttons.append(("action", value))
            if "selected" in given or self._open[1] is None:
                self._open[1] = value
        elif kind in ("submit", "button"):
            form.buttons.append((name, value) if name else ())
        elif name and kind == "file":
            form.files.append(name)
        elif name and kind in ("checkbox", "radio"):
            is_first_row = name == "_selected_action" and all(other != name for other, _value in form.fields)
            form.fields.append([name, (value or "on") if "checked" in given or is_first_row else None])
        elif name and tag in ("input", "select", "textarea"):
            form.fields.append([name, None if tag == "select" else value])
            self._open, self._text = form.fields[-1], tag == "textarea"

    def handle_data(self, data):
        if self._text:
            self._open[1] += data.removeprefix("\n")

    def handle_endtag(self, tag):
        self._text = False
        if tag == "form":
            self._form = None
