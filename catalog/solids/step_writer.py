"""Gives the kernel's STEP text its header, names, notes and colours.

The kernel's own are not used: it dates the file, numbers products by how many the process has written, and does not
escape text as ISO 10303-21 asks.
"""

import itertools
import re
import textwrap

from catalog.solids.model import COLOURS, Model

_TIMESTAMP = "2000-01-01T00:00:00"
_LONGEST = 256  # characters in a string of the header
_STRING = r"'[^']*'"  # as the kernel writes its own, which hold no quote


def text(words: str) -> str:
    r"""A STEP string, in which whatever was typed stays text.

    >>> print(text("O'Neil\\ Ø20\n#1=X();"))
    'O''Neil\\ \X2\00D8\X0\20 #1=X();'
    """

    def escaped(letter: str) -> str:
        if letter in "'\\":
            return 2 * letter
        if not letter.isprintable():
            return " "
        if letter.isascii():
            return letter
        return f"\\X2\\{ord(letter):04X}\\X0\\" if ord(letter) <= 0xFFFF else f"\\X4\\{ord(letter):08X}\\X0\\"

    return "'" + "".join(map(escaped, words)) + "'"


def labelled(step: str, model: Model) -> str:
    data = step[step.index("\nDATA;") + len("\nDATA;") : step.rindex("ENDSEC;")]
    # Join each entity into one line.
    data = re.sub(r"\n(?!#\d+ ?=) *", "", data) + "\n"
    colours = _colours(data, model)
    about = " ".join(filter(None, (model.maker and f"{model.maker}.", *model.notes)))
    parts = [f"{model.name} {piece.name}" for piece in model.pieces] if len(model.pieces) > 1 else []
    products = iter([(model.code, model.name, about), *((name, name, "") for name in parts)])
    uses = ((str(number), piece.name) for number, piece in enumerate(model.pieces, 1))

    def named(entity: re.Match[str]) -> str:
        return f"= {entity[1]}({','.join(map(text, next(products if entity[1] == 'PRODUCT' else uses)))},"

    # One pass, so that no name is itself searched for entities.
    pattern = rf"= (PRODUCT(?=\()|NEXT_ASSEMBLY_USAGE_OCCURRENCE)\({_STRING},{_STRING},(?:{_STRING},(?=\())?"
    return f"{_header(model)}DATA;{re.sub(pattern, named, data)}{colours}ENDSEC;\nEND-ISO-10303-21;\n"


def _header(model: Model) -> str:
    lines = [line for words in (model.name, model.maker, *model.notes) for line in textwrap.wrap(words, _LONGEST)]
    description = ",\n  ".join(map(text, lines))
    name, maker = text(model.name[:_LONGEST]), text(model.maker[:_LONGEST])
    return (
        f"ISO-10303-21;\nHEADER;\nFILE_DESCRIPTION(({description}),'2;1');\n"
        f"FILE_NAME({name},'{_TIMESTAMP}',(''),({maker}),'Open CASCADE','Cruceta','');\n"
        "FILE_SCHEMA(('AUTOMOTIVE_DESIGN { 1 0 10303 214 1 1 1 1 }'));\nENDSEC;\n"
    )


def _colours(data: str, model: Model) -> str:
    """The entities that colour each solid."""
    numbers = itertools.count(max(map(int, re.findall(r"^#(\d+)", data, re.MULTILINE))) + 1)
    lines = []

    def add(entity: str) -> str:
        lines.append(f"#{(number := next(numbers))} = {entity};\n")
        return f"#{number}"

    bodies = re.findall(r"ADVANCED_BREP_SHAPE_REPRESENTATION\('',\(#\d+,(#\d+)\),(#\d+)\)", data)
    for (body, context), piece in zip(bodies, model.pieces, strict=True):
        style = add("COLOUR_RGB('',{},{},{})".format(*COLOURS[piece.finish]))
        for wrapper in (
            "FILL_AREA_STYLE_COLOUR('',{})",
            "FILL_AREA_STYLE('',({}))",
            "SURFACE_STYLE_FILL_AREA({})",
            "SURFACE_SIDE_STYLE('',({}))",
            "SURFACE_STYLE_USAGE(.BOTH.,{})",
            "PRESENTATION_STYLE_ASSIGNMENT(({}))",
            f"STYLED_ITEM('color',({{}}),{body})",
            f"MECHANICAL_DESIGN_GEOMETRIC_PRESENTATION_REPRESENTATION('',({{}}),{context})",
        ):
            style = add(wrapper.format(style))
    return "".join(lines)
