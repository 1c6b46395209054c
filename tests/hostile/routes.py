"""Every route of the URLconf, with good values for its path."""

from dataclasses import dataclass

from django.urls import URLResolver, get_resolver
from django.utils.regex_helper import normalize


@dataclass(frozen=True)
class Route:
    template: str  # such as parts/%(code)s/
    names: tuple[str, ...]

    def path(self, values):
        return b"/" + self.template.encode() % {name.encode(): values[name] for name in self.names}


def routes(patterns=None, prefix=""):
    for pattern in get_resolver().url_patterns if patterns is None else patterns:
        regex = prefix + pattern.pattern.regex.pattern.removeprefix("^")
        if isinstance(pattern, URLResolver):
            yield from routes(pattern.url_patterns, regex)
        else:
            template, names = normalize(regex)[-1]
            yield Route(template, tuple(names))
