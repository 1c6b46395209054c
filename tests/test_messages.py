"""Every marked message has sound Spanish, and scripts/messages notices when one has not."""

import gettext
import io
import runpy
from pathlib import Path
from types import SimpleNamespace

import django
import pytest
from django.template import Context, Template
from django.utils import translation

from config.staff.reworded import PERMISSIONS

ROOT = Path(__file__).resolve().parent.parent
messages = SimpleNamespace(**runpy.run_path(str(ROOT / "scripts" / "messages")))
Marked = messages.Marked
DJANGO_PO = ROOT / messages.FOLDER / "django.po"
each_po = pytest.mark.parametrize("po", sorted(DJANGO_PO.parent.glob("*.po")), ids=lambda path: path.name)


@pytest.fixture(scope="module")
def marked():
    return messages.extract(ROOT)


@pytest.fixture
def project(tmp_path):
    """A project with one plain and one counted message."""
    for folder in ("catalog", "templates", messages.FOLDER):
        (tmp_path / folder).mkdir(parents=True)
    (tmp_path / "catalog/a.py").write_text('ngettext("%s row", "%s rows", 2)')
    (tmp_path / "templates/mail.txt").write_text('{% translate "Bore" %}')
    return tmp_path


def test_every_message_has_its_spanish(marked):
    entries = messages.read(DJANGO_PO)
    missing = [f"{file}: {each.key}" for each, file in marked.items() if not all(entries.get(each, [""]))]
    assert missing == [], "Run scripts/messages, and add what it lists."


def test_no_entry_is_obsolete(marked):
    entries = messages.read(DJANGO_PO)
    assert [each.key for each in entries if each not in marked] == [], "Run scripts/messages."
    assert DJANGO_PO.read_bytes() == messages.po_bytes(entries), "Run scripts/messages."


@each_po
def test_translations_keep_their_places_and_tags(po):
    faults = {each.key: messages.fault(each, spanish) for each, spanish in messages.read(po).items()}
    assert {key: fault for key, fault in faults.items() if fault} == {}


@each_po
def test_the_compiled_file_is_in_step(po):
    assert po.with_suffix(".mo").read_bytes() == messages.mo_bytes(messages.read(po)), "Run scripts/messages."


def test_django_finds_every_translation():
    with translation.override("es"):
        for each, spanish in messages.read(DJANGO_PO).items():
            text = f"{each.context}\x04{each.text}" if each.context else each.text
            if each.plural:
                assert tuple(translation.ngettext(text, each.plural, count) for count in (1, 2)) == spanish
            else:
                assert (translation.gettext(text),) == spanish


def test_djangos_own_spanish_is_overridden_only_where_the_sense_is_the_same():
    """One msgid has one translation on the whole site, so a message with another sense needs a context."""
    ours = {each.key: spanish[0] for each, spanish in messages.read(DJANGO_PO).items()}
    overridden = set()
    for path in Path(django.__file__).parent.glob("**/locale/es/LC_MESSAGES/django.mo"):
        theirs = gettext.GNUTranslations(io.BytesIO(path.read_bytes()))
        overridden |= {key for key, spanish in ours.items() if theirs.gettext(key) not in (key, spanish)}
    assert "History" in overridden
    reworded = {each.key for each in messages.in_python((ROOT / "config/staff/reworded.py").read_text())}
    assert overridden - reworded <= {"Breadcrumbs", "Clear all filters", "History", "Remove"}
    # A message that Django has since rephrased would go back to Django's Spanish.
    assert reworded - overridden == set(PERMISSIONS)


def test_a_template_with_a_per_cent_sign_is_translated():
    with translation.override("es"):
        assert Template('{% load i18n %}{% translate "Time, %" %}').render(Context()) == "Tiempo, %"


@pytest.mark.parametrize(
    ("source", "expected"),
    [
        ('_("a " "b")', [Marked("a b")]),
        ('translation.gettext_lazy("a")', [Marked("a")]),
        ('mark = gettext_noop\nmark("{n} Nm")', [Marked("{n} Nm")]),
        ('from x import pgettext_lazy as _\n_("c", "a")', [Marked("a", "c")]),
        ('ngettext_lazy("a", "b", "n")', [Marked("a", plural="b")]),
        ('npgettext("c", "a", "b", 2)', [Marked("a", "c", "b")]),
        ('_(names["a"]), print("b")', []),
    ],
)
def test_marks_in_python(source, expected):
    assert list(messages.in_python(source)) == expected


@pytest.mark.parametrize("source", ['_(f"{a} Nm")', '_("a" if b else "c")', '_("%s Nm" % a)'])
def test_a_message_that_could_never_be_looked_up_is_refused(source):
    with pytest.raises(messages.Refusal, match="line 1"):
        list(messages.in_python(source))


@pytest.mark.parametrize(
    ("source", "expected"),
    [
        ("""{% translate "It's 5%" %}""", Marked("It's 5%%")),
        ('{% translate "a" context "c" %}', Marked("a", "c")),
        ('{% include "x" with a=_("5%") %}', Marked("5%%")),
        ("{% blocktranslate trimmed %}\n a\n {{ b }}%\n{% endblocktranslate %}", Marked("a %(b)s%%")),
        ("{% blocktranslate count n=1 %}a{% plural %}b{% endblocktranslate %}", Marked("a", plural="b")),
        ('{% blocktranslate count n=1 context "c" %}a{% plural %}b{% endblocktranslate %}', Marked("a", "c", "b")),
    ],
)
def test_marks_in_templates(source, expected):
    assert list(messages.in_template(source)) == [expected]


@pytest.mark.parametrize(
    ("source", "expected"),
    [
        ('{{ _("a") }}', Marked("a")),
        ('{% set b = _("a") %}', Marked("a")),
        ("{% trans b=1 %}a {{ b }}%{% endtrans %}", Marked("a %(b)s%%")),
        ("{% trans n=1 %}a{% pluralize %}b{% endtrans %}", Marked("a", plural="b")),
        ('{{ pgettext("c", "a") }}', Marked("a", "c")),
    ],
)
def test_marks_in_public_templates(source, expected):
    assert list(messages.in_page(source)) == [expected]


@pytest.mark.parametrize(
    ("english", "spanish", "fault"),
    [
        ("%(a)s of %(b)s", "%(b)s: %(a)s", ""),
        ("a", "", "needs one text"),
        ("%(a)s", "%(b)s", "its places differ"),
        ("%s", "%s %s", "its places differ"),
        ("%s of %d", "%d: %s", "its places differ"),
        ("{load} N", "{carga} N", "its places differ"),
        ("%s%%", "%s %", "its places differ"),
        ("%s percent", "%s %", "has a stray %, { or }"),
        ("{a}", "{a}}", "has a stray %, { or }"),
        ("<b>a</b>", "<b>a", "its HTML tags differ"),
    ],
)
def test_faults(english, spanish, fault):
    assert messages.fault(Marked(english), (spanish,)) == fault


def test_a_batch_is_added_and_compiled(project):
    assert messages.update(project, {"%s row": ("%s fila", "%s filas")}) == [
        'templates/mail.txt: "Bore" needs one text'
    ]
    assert messages.update(project, {"Bore": ("Agujero",)}) == []
    compiled = gettext.GNUTranslations(io.BytesIO((project / messages.FOLDER / "django.mo").read_bytes()))
    assert (compiled.gettext("Bore"), compiled.ngettext("%s row", "%s rows", 0)) == ("Agujero", "%s filas")


def test_a_message_that_leaves_the_sources_leaves_the_file(project):
    messages.update(project, {"Bore": ("Agujero",)})
    (project / "templates/mail.txt").unlink()
    messages.update(project, {})
    assert "Bore" not in (project / messages.FOLDER / "django.po").read_text()


@pytest.mark.parametrize("faulty", [{"Hub": ("Cubo",)}, {"%s row": ("%s fila",)}, {"%s row": (1, None)}])
def test_a_faulty_batch_writes_nothing(project, faulty):
    with pytest.raises(messages.Refusal, match=next(iter(faulty))):
        messages.update(project, {"Bore": ("Agujero",), **faulty})
    assert list((project / messages.FOLDER).iterdir()) == []
