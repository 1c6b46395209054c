"""Invented makers' workbooks, and the staff's way through the import."""

import csv
import io

import openpyxl
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse

from tests.catalog.editing.pages import Page

KG = {
    "Hoja1": [
        ["Juntas simples serie KG"],
        [],
        ["Referencia", "Ø d H7", "Ø D", "L1", "L2", "Peso (kg)"],
        ["KG 10", 10, 22, 48, 12, "0,10"],
        ["KG 12", 12, 25, 56, 13, "0,16"],
        ["KG 16", 16, 32, 68, 16, "0,30"],
        ["KG 20", 20, 42, 82, 18, "0,60"],
        ["KG 25", 25, 50, 108, 26, "1,15"],
        [],
        ["Ángulo máximo 45°. Velocidad máxima 1000 rpm."],
    ],
    "Hoja2": [
        ["Par admisible (Nm) a 10°"],
        ["Tamaño", "100 rpm", "250 rpm", "500 rpm", "1000 rpm"],
        ["KG 10", 22, 15, 11, 7],
        ["KG 12", 38, 24, 16, 11],
        ["KG 16", 85, 64, 44, 28],
        ["KG 20", 190, 130, 85, "-"],
        ["KG 25", 340, 210, 125, "-"],
    ],
    "Hoja3": [["Ángulo", "10°", "20°", "30°", "40°"], ["Factor K", "1", "1,35", "2,2", "3,3"]],
}

# Inches and lb-in, all on one sheet, with speeds down the side and a factor that multiplies the rating.
INCH = {
    "Data": [
        ["NB Series needle bearing universal joints"],
        ["Part No.", "Bore", "Outside diameter", "Overall length", "Hub length", "Weight (lb)", "List price"],
        ["NB-6", "3/8", "3/4", "2 11/16", "7/8", 0.25, 31.5],
        ["NB-8", "1/2", 1, "3 3/8", "1", 0.55, 40],
        ["NB-12", "3/4", "1 1/2", "4 1/4", "1 1/8", 1.6, 77],
        [],
        ["Torque in lb-in at 5°"],
        ["RPM", "NB-6", "NB-8", "NB-12"],
        [100, 200, 500, 1500],
        [500, 120, 300, 900],
        [2000, 70, 180, "n/a"],
        [],
        ["Working angle", "Correction factor"],
        [5, 1],
        [10, 0.8],
        [20, 0.5],
        [],
        ["Maximum angle 25°. Operating temperature: up to 212 °F."],
    ]
}

# A code for each hub, doubles and shafts, ratings as power by size number, and limits on a sheet of their own.
RANGE = {
    "Simples": [
        ["Tipo", "Ref. liso", "Ref. chavetero", "Ref. cuadrado", "d", "D", "L", "L1", "b", "t", "S"],
        ["", "", "", "", "mm", "mm", "mm", "mm", "mm", "mm", "mm"],
        [14, "TS14", "TS14C", "TS14Q", 14, 28, 60, 14, 5, 16.3, 14],
        [20, "TS20", "TS20C", "-", 20, 42, 82, 19, 6, 22.8, "-"],
    ],
    "Dobles": [
        ["Juntas dobles"],
        ["Código", "d", "D", "L", "L1"],
        ["TD14", 14, 28, 96, 14],
        ["TD20", 20, 42, 128, 19],
        ["Las juntas dobles transmiten el 90% del par."],
    ],
    "Telescópicas": [
        ["Código", "d", "D", "Carrera", "L min", "Estriado"],
        ["TT14", 14, 28, 60, 200, "13×16 z6"],
        ["TT20", 20, 42, 80, 270, "18×22 z6"],
    ],
    "Potencias": [
        ["Potencia transmisible en CV, a 10°"],
        ["Tamaño", 100, 500, "1.000"],
        [14, "0,5", "1,5", 2],
        [20, 1, 3, 4],
    ],
    "Datos": [
        ["Ángulo máximo", "40°"],
        ["Temperatura de trabajo", "-20 a +80 °C"],
        ["Cojinetes", "lisos"],
        ["Velocidad × ángulo no debe superar 12.000"],
    ],
}

STATIC = {
    "Joints": [
        ["Model", "A", "B", "C", "Static torque (kgm)", "Max. angle"],
        ["SB 1", 20, 10, 44, 10, "35°"],
        ["SB 2", 32, 16, 70, 40, "35°"],
        ["SB 3", 40, 20, 90, 80, "30°"],
    ]
}


def xlsx(sheets):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for title, lines in sheets.items():
        sheet = book.create_sheet(title)
        for line in lines:
            sheet.append(line)
    book.save(file := io.BytesIO())
    return file.getvalue()


def as_csv(sheets, delimiter=";", encoding="utf-8", end="\n"):
    writer = csv.writer(file := io.StringIO(), delimiter=delimiter, lineterminator=end)
    for lines in sheets.values():
        writer.writerows([*lines, []])
    return file.getvalue().encode(encoding)


def followed(client, response):
    return Page(client, response.url) if response.status_code == 302 else Page(client, "", response)


def upload(client, content, address="admin:catalog_new_maker"):
    file = SimpleUploadedFile("sheet.xlsx", content if isinstance(content, bytes) else xlsx(content))
    return followed(client, client.post(reverse(address), {"files": file}))


def answered(page, **answers):
    for name, value in answers.items():
        page.type(name, value)
    return page.tick("confirmed").send()


def take_in(client, content, **answers):
    preview = answered(upload(client, content), **{"maker": "Kardex", **answers})
    context = preview.response.context
    assert (context["faults"], context["form"].errors) == ([], {})
    assert not (said := [*preview.review.errors, *preview.review.warnings]), said
    assert preview.save().is_saved
    return preview
