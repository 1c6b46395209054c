from django import template
from django.template.loader import render_to_string
from django.utils.safestring import SafeString

from config.pages.head import language_links

register = template.Library()


@register.simple_tag(takes_context=True)
def include_public(context: template.Context, name: str, **more: object) -> SafeString:
    """Render a public (Jinja) template inside a page of the admin."""
    values = {str(key): value for key, value in context.flatten().items()}
    return SafeString(render_to_string(name, values | more))


register.simple_tag(language_links)
