import io

import pytest
from django.core.management import call_command

from catalog.models import Part
from quotes.prices.lookup import entries_by_id

# As a Spanish ERP writes it.
TARIFF = """LISTA DE PRECIOS 2027

Artículo;Referencia;Descripción;PVP;PVP desde 10;Stock;Plazo
7001;105V;Junta simple;34,50 €;31,05 €;12;48 h
7002;106 V;Junta simple;41,20 €;;0;2 semanas
7003;111/1A;Junta de precisión;1.142,64 €;;1;48 h
7004;01,020,110;Junta con chavetero;28,90 €;;30;48 h
7005;DIN 471-25;Anillo;0,085 €;;4.000;48 h
7006;08.119.300;Transmisión;consultar;;;6 semanas
7007;ROD-6204;Rodamiento;3,10 €;;80;48 h
;;TOTAL;1.250,43 €;;;
""".encode("cp1252")


def stored():
    codes = dict(Part.objects.values_list("pk", "code"))
    return {codes[part]: entry for part, entry in entries_by_id().items()}


def prices():
    """Each priced part's unit price, followed by its breaks."""
    return {
        code: " ".join([f"{one.unit_price.normalize():f}", *(f"{n}:{price.normalize():f}" for n, price in one.breaks)])
        for code, one in stored().items()
        if one.unit_price is not None
    }


@pytest.fixture
def load(db, tmp_path):
    """Run `import_prices`, and return what it printed. A refusal holds what it printed to stderr in `said`."""

    def call(content, *options):
        (file := tmp_path / "list").write_bytes(content.encode() if isinstance(content, str) else content)
        out, errors = io.StringIO(), io.StringIO()
        try:
            call_command("import_prices", str(file), *options, stdout=out, stderr=errors)
        except Exception as error:
            error.said = f"{errors.getvalue()}{error}"
            raise
        return out.getvalue()

    return call
