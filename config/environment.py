"""Reading settings from the environment.

A value is taken as it is written, less the spaces around it, and an empty one counts as not set. One that cannot work
ends the command with one line that names the variable. No line repeats the value, which may hold a password.
"""

import os
import re
from email.utils import parseaddr
from ipaddress import IPv4Network, IPv6Network, ip_network
from typing import Any, NoReturn
from urllib.parse import unquote

from environ import Env

_YES, _NO = ("true", "on", "ok", "y", "yes"), ("false", "off", "n", "no")
_NAME = r"(?:\[[^\]@/\s]+\]|[^/?#@:,*\[\]\s]+)"  # a host's name or address
_SERVER = rf"{_NAME}?(?::\d*)?"
# The login is the shortest that leaves a well-formed rest, so a password may hold any of `#/?@:` unescaped.
_URL = re.compile(
    rf"(?P<scheme>[\w+]+://)(?:(?P<user>[^/?#:]*?)(?::(?P<password>.*?))?@)??"
    rf"(?P<rest>{_SERVER}(?:,{_SERVER})*(?:/[^?#@]*)?(?:\?(?:\w+=[^#]*)?)?)"
)
_SQLITE, _POSTGRESQL = "django.db.backends.sqlite3", "django.db.backends.postgresql"
_IMPLICIT_TLS_PORT = 465


def _refuse(name: str, wanted: str) -> NoReturn:
    raise SystemExit(f"{name} must be {wanted}.") from None


def text(name: str, default: str = "") -> str:
    value = os.environ.get(name, "").strip()
    if re.search(r"[\ud800-\udfff]", value):  # how Python keeps bytes that it could not decode
        _refuse(name, "text in UTF-8")
    return value or default


def switch(name: str) -> bool:
    value = text(name, "off").lower()
    if value.isdecimal():
        return bool(int(value))
    if value not in _YES + _NO:
        _refuse(name, "true or false")
    return value in _YES


def number(name: str, default: int) -> int:
    value = text(name, str(default))
    if not value.isdecimal() or len(value) > 18:
        _refuse(name, "a whole number of up to 18 digits, without a sign or a unit")
    return int(value)


def _items(name: str) -> list[str]:
    return text(name).replace(",", " ").split()


def networks(name: str) -> list[IPv4Network | IPv6Network]:
    try:
        return [ip_network(item, strict=False) for item in _items(name)]
    except ValueError:
        _refuse(name, "addresses or networks, such as 10.0.0.0/24, separated by commas")


def hosts(name: str) -> list[str]:
    """Host names without their ports, as Django compares them. It writes `*.example.com` as `.example.com`."""
    found = [re.fullmatch(rf"(\*|{_NAME})(?::\d+)?", re.sub(r"^\*\.", ".", item)) for item in _items(name)]
    if not all(found):
        _refuse(name, "host names, such as joints.example.com or .example.com, separated by commas")
    return [match[1] for match in found if match]


def site_url(name: str) -> str:
    value = text(name).rstrip("/")
    if value and not re.fullmatch(rf"(?i:https?)://{_NAME}(?::\d+)?(?:/[^?#\s]*)?", value):
        _refuse(name, "an address such as https://joints.example.com")
    return value


def sender(name: str, default: str) -> str:
    """A mail address. A name alone will do, as a local mail server completes it."""
    value = text(name, default)
    is_address = re.fullmatch(r"[\w.+-]+", value) or re.fullmatch(r"[^@\s]+@[^@\s]+", parseaddr(value)[1])
    if len(value.splitlines()) > 1 or not is_address:
        _refuse(name, "one mail address, such as sales@example.com or Sales <sales@example.com>")
    return value


def _without_login(url: str) -> tuple[str, str, str]:
    """A URL without its user and password, and those two.

    >>> _without_login("smtp://me@example.com:a#b/c%20d@mail.example.com:587")
    ('smtp://mail.example.com:587', 'me@example.com', 'a#b/c d')
    """
    if not (parts := _URL.fullmatch(url)):
        raise ValueError("not a URL")
    return parts["scheme"].lower() + parts["rest"], unquote(parts["user"] or ""), unquote(parts["password"] or "")


def database(name: str) -> dict[str, Any] | None:
    """An entry of Django's DATABASES."""
    if not (url := text(name)):
        return None
    wanted = "a URL such as postgres://user:password@host:5432/name or sqlite:////path/to/file"
    try:
        url, user, password = (url, "", "") if url.startswith("sqlite://") else _without_login(url)
        found: dict[str, Any] = Env.db_url_config(url)
    except ValueError:
        _refuse(name, wanted)
    is_named = found.get("NAME") or found.get("OPTIONS", {}).get("service")
    if found.get("ENGINE") not in (_SQLITE, _POSTGRESQL) or not is_named:
        _refuse(name, wanted)
    return found | {"USER": user, "PASSWORD": password}


def mail_server(name: str) -> dict[str, Any]:
    """Django's EMAIL_… settings, or none."""
    if not (url := text(name)):
        return {}
    wanted = "a URL such as smtp+tls://user:password@host:587 or smtps://user:password@host:465"
    scheme = url.partition("://")[0].lower()
    if scheme not in Env.EMAIL_SCHEMES:
        _refuse(name, wanted)
    try:
        url, user, password = _without_login(url)
        found: dict[str, Any] = Env.email_url_config(url)
    except ValueError:
        _refuse(name, wanted)
    if found.get("EMAIL_USE_TLS") and found["EMAIL_PORT"] == _IMPLICIT_TLS_PORT:
        found.update(EMAIL_USE_TLS=False, EMAIL_USE_SSL=True)  # Django's names for STARTTLS and for implicit TLS
    is_both = found.get("EMAIL_USE_TLS") and found.get("EMAIL_USE_SSL")
    if is_both or (scheme.startswith("smtp") and not found["EMAIL_HOST"]):
        _refuse(name, wanted)
    return found | {"EMAIL_HOST_USER": user, "EMAIL_HOST_PASSWORD": password}
