"""Jinja as a Django template engine, in which `page.html#name` is one block of a page."""

from typing import Any

import jinja2
from django.template.backends import jinja2 as django_jinja


class _Block:
    def __init__(self, template: jinja2.Template, block: str) -> None:
        self.name, self.filename = template.name, template.filename
        self._template, self._render = template, template.blocks[block]

    def render(self, context: dict[str, Any]) -> str:
        return "".join(self._render(self._template.new_context(context)))


class Pages(django_jinja.Jinja2):
    def get_template(self, template_name: str) -> Any:
        name, _mark, block = template_name.partition("#")
        page: Any = super().get_template(name)
        if block:
            page.template = _Block(page.template, block)
        return page
