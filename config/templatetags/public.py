from datetime import date, datetime

from django import template
from django.template.loader import render_to_string
from django.utils.safestring import SafeString

from config.pages.head import language_links
from quotes.documents.document import written_date

register = template.Library()


@register.simple_tag(takes_context=True)
def include_public(context: template.Context, name: str, **more: object) -> SafeString:
    """Render a public (Jinja) template inside a page of the admin."""
    values = {str(key): value for key, value in context.flatten().items()}
    return SafeString(render_to_string(name, values | more))


@register.filter(expects_localtime=True)
def day(value: date | None) -> str:
    """The date as an offer writes it."""
    return written_date(value.date() if isinstance(value, datetime) else value) if value else ""


@register.filter(expects_localtime=True)
def moment(value: datetime | None) -> str:
    return f"{day(value)} {value:%H:%M}" if value else ""


register.simple_tag(language_links)
