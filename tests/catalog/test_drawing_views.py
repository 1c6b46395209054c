import io
from xml.etree import ElementTree

import ezdxf
import pytest
from django.urls import reverse

from catalog.models import Part


@pytest.mark.parametrize(
    ("code", "stem"),
    [
        ("02.032.110", "02.032.110"),
        ("111/1A", "111_1A"),
        ("CF12M12×1,25", "CF12M12x1.25"),
        ("DIN 471-25", "DIN_471-25"),
    ],
)
def test_a_drawing_downloads_under_a_safe_name(client, code, stem):
    svg, dxf = (client.get(reverse(f"drawing-{suffix}", args=[code])) for suffix in ("svg", "dxf"))
    assert svg["Content-Disposition"] == f'attachment; filename="{stem}.svg"'
    assert dxf["Content-Disposition"] == f'attachment; filename="{stem}.dxf"'
    assert ElementTree.fromstring(svg.content).get("aria-label") == code
    assert not ezdxf.read(io.StringIO(dxf.text)).audit().has_errors


def test_an_svg_comes_in_inches_too(client):
    response = client.get("/drawings/02.032.110.svg?units=in")
    assert "L = 3.386″" in response.text
    assert "02.032.110-inches.svg" in response["Content-Disposition"]


@pytest.mark.parametrize("address", ["/drawings/105V.svg?units=%00", "/drawings/105V.dxf?units=in"])
def test_a_unit_that_a_file_does_not_come_in_is_refused(client, address):
    response = client.get(address)
    assert (response.status_code, "a DXF in “mm”" in response.text) == (400, True)


def test_a_part_without_dimensions_has_no_file(client):
    response = client.get("/drawings/104V.dxf")
    assert (response.status_code, "Too few of its dimensions" in response.text) == (404, True)


def test_an_unknown_code_gets_suggestions(client):
    response = client.get("/drawings/02.032.119.svg")
    assert (response.status_code, 'href="/parts/02.032.110/"' in response.text) == (404, True)


def test_a_code_may_look_like_a_file_or_a_header(client):
    code = 'a"; b=<i>/x.svg'
    Part.objects.filter(code="105V").update(code=code)
    response = client.get(reverse("drawing-svg", args=[code]))
    assert response["Content-Disposition"] == 'attachment; filename="a_b_i_x.svg.svg"'
    assert ElementTree.fromstring(response.content).get("aria-label") == code
    assert client.get(reverse("part", args=[code]))["Content-Type"].startswith("text/html")


def test_a_drawing_as_ordered_is_a_picture_in_the_readers_language(client):
    address = "/drawings/02.080.310.svg?bore_mm=38&second_bore_mm=22.225&length_mm=1500.5&travel_mm=60&keyed=true"
    response = client.get(address, headers={"Accept-Language": "es"})
    texts = set(ElementTree.fromstring(response.content).itertext())
    assert {"D* = Ø38", "D* = Ø22,225", "L1* = 1500,5", "All1* = 60"} <= texts
    assert "Según pedido" in response.text
    assert response["Content-Disposition"] == 'inline; filename="02.080.310-as-ordered.svg"'
    assert response["Cache-Control"] == "no-cache"
    assert {"Accept-Language", "Cookie"} <= set(response["Vary"].split(", "))


def test_a_dxf_as_ordered_downloads(client):
    response = client.get("/drawings/02.080.110.dxf?bore_mm=38")
    assert response["Content-Disposition"] == 'attachment; filename="02.080.110-as-ordered.dxf"'
    assert "D* = Ø<>" in response.text
    assert not ezdxf.read(io.StringIO(response.text)).audit().has_errors


def test_blank_parameters_order_nothing(client):
    assert client.get("/drawings/105V.svg?bore_mm=&keyed=").content == client.get("/drawings/105V.svg").content


@pytest.mark.parametrize("suffix", ["svg", "dxf"])
@pytest.mark.parametrize(
    ("query", "message"),
    [
        ("bore_mm=41", "bore_mm: this part takes 20 to 40 mm."),
        ("bore_mm=0", "bore_mm: this part takes 20 to 40 mm."),
        ("bore_mm=38,5", "bore_mm: give a number"),
        ("length_mm=nan", "length_mm: give a number"),
        ("length_mm=100", "length_mm: this part takes"),
        ("travel_mm=-1", "travel_mm: this part takes 0 to"),
        ("keyed=perhaps", "keyed: give true or false."),
    ],
)
def test_a_bad_order_is_refused_by_its_parameter(client, suffix, query, message):
    response = client.get(f"/drawings/02.080.310.{suffix}?{query}")
    assert (response.status_code, message in response.text) == (400, True)
