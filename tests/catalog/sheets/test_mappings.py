from catalog.sheets.mappings import Recalled, recall, remember

HEADINGS = ["Artículo", "Referencia", "PVP 2026", "Stock", "Plazo"]


def test_a_mapping_is_recalled_for_the_next_edition_and_for_no_other_sheet(db):
    remember("prices", HEADINGS, {"price": "old"})
    remember("prices", HEADINGS, {"price": "pvp"})
    assert recall("prices", ["PLAZO", "Referencia", "PVP 2027", "Stock", "Artículo"]) == Recalled(
        {"price": "pvp"}, True
    )
    assert recall("prices", [*HEADINGS, "Coste"]) == Recalled({"price": "pvp"}, False)
    assert recall("prices", ["Referencia", "Coste"]) is None
    assert recall("makers", HEADINGS) is None
