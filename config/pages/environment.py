"""What every public template can use."""

import functools
from collections.abc import Callable
from typing import Any
from urllib.parse import quote

import jinja2
from django.http import HttpRequest
from django.template import defaultfilters
from django.templatetags.static import static
from django.urls import reverse
from django.utils import translation
from django.utils.timezone import localtime
from django_htmx.jinja import htmx_script
from markupsafe import Markup

from catalog import figures
from config.pages import brand, head, widgets


def environment(**options: Any) -> jinja2.Environment:
    # As in Django's templates, what a page was not given is false and shows as nothing.
    options["undefined"] = jinja2.ChainableUndefined
    env = jinja2.Environment(extensions=["jinja2.ext.i18n"], **options)
    env.newstyle_gettext = True  # type: ignore[attr-defined]
    env.globals.update(
        _=gettext,
        gettext=gettext,
        ngettext=ngettext,
        pgettext=pgettext,
        language=translation.get_language,
        url=url,
        static=functools.cache(static),
        htmx_script=functools.cache(htmx_script),
        querystring=querystring,
        brand=brand.brand,
        indexed=head.indexed,
        product_data=head.product_data,
        language_links=head.language_links,
        widget=widgets.widget,
        choices_of=widgets.choices_of,
    )
    env.filters.update(
        figure=_by_language(figure),
        percent=_by_language(figures.percent),
        quoted=functools.partial(quote, safe=""),
        date=lambda moment, form: defaultfilters.date(localtime(moment), form),
        floatformat=_by_language(defaultfilters.floatformat),
        linebreaksbr=defaultfilters.linebreaksbr,
        truncatechars=defaultfilters.truncatechars,
    )
    # As globals, and not imports, macros also reach a block that is rendered alone.
    env.globals["ui"] = env.get_template("macros.html").module
    return env


def _by_language(write: Callable[..., str]) -> Callable[..., str]:
    """Wrap a filter so that it runs on every render.

    Unless a filter takes the context, Jinja applies it to a constant just once, in the first reader's language.
    """
    return jinja2.pass_context(lambda _context, *given: write(*given))


def gettext(message: str, /, **values: object) -> Markup:
    """Translate a message, which is trusted markup, and fill in its values, escaped. A percent sign is `%%`."""
    if values:
        return Markup(translation.gettext(message)) % values
    return _fixed_message(message, translation.get_language())


@functools.cache
def _fixed_message(message: str, language: str | None) -> Markup:
    """Translate a message that has no values. `language` is the active one, given for the cache's key."""
    return Markup(translation.gettext(message).replace("%%", "%"))


def ngettext(singular: str, plural: str, count: int, /, **values: object) -> Markup:
    return Markup(translation.ngettext(singular, plural, count)) % values


def pgettext(context: str, message: str, /, **values: object) -> Markup:
    return Markup(translation.pgettext(context, message)) % values


@functools.lru_cache(maxsize=1024)
def url(name: str, *args: str) -> str:
    """Return the path of a named view. Cached, since every page asks for the same dozen."""
    return reverse(name, args=args)


def querystring(request: HttpRequest, **changes: object) -> str:
    query = request.GET.copy()
    for name, value in changes.items():
        query[name] = str(value)
    return f"?{query.urlencode()}"


def figure(number: float | None, digits: int = 4) -> str:
    return translation.gettext("unknown") if number is None else figures.rounded(number, digits)
