"""The client's address, protocol and host, taken from forwarding headers only if a named proxy sent them."""

import logging
from collections.abc import Callable
from ipaddress import IPv4Address, IPv6Address, ip_address
from typing import Any

from django.conf import settings
from django.http import HttpRequest, HttpResponseBase

logger = logging.getLogger(__name__)

_FOR, _PROTO, _HOST = "HTTP_X_FORWARDED_FOR", "HTTP_X_FORWARDED_PROTO", "HTTP_X_FORWARDED_HOST"


class ProxyMiddleware:
    def __init__(self, get_response: Callable[[HttpRequest], HttpResponseBase]) -> None:
        self.get_response, self.has_warned = get_response, False

    def __call__(self, request: HttpRequest) -> HttpResponseBase:
        meta = request.META
        if _FOR in meta or _PROTO in meta or _HOST in meta:
            if _is_proxy(_address(meta.get("REMOTE_ADDR", ""))):
                _believe(meta)
            elif not self.has_warned:
                self.has_warned = True
                logger.warning("Ignoring X-Forwarded headers from a peer that is not in CRUCETA_TRUSTED_PROXIES.")
        return self.get_response(request)


def _believe(meta: dict[str, Any]) -> None:
    # Read the addresses from the right, up to the first that is not a trusted proxy. Each proxy appends its peer, and a
    # client can forge whatever stands further left.
    for hop in reversed(meta.get(_FOR, "").split(",")):
        if (address := _address(hop)) is None:
            break
        meta["REMOTE_ADDR"] = str(address)
        if not _is_proxy(address):
            break
    if (scheme := _last(meta, _PROTO).lower()) in ("http", "https"):
        meta["wsgi.url_scheme"] = scheme
    if host := _last(meta, _HOST):
        meta["HTTP_HOST"] = host


def _last(meta: dict[str, Any], header: str) -> str:
    return str(meta.get(header, "")).rpartition(",")[2].strip()


def _address(text: str) -> IPv4Address | IPv6Address | None:
    try:
        address = ip_address(text.strip())
    except ValueError:
        return None
    return getattr(address, "ipv4_mapped", None) or address


def _is_proxy(address: IPv4Address | IPv6Address | None) -> bool:
    return address is not None and any(address in network for network in settings.TRUSTED_PROXIES)
