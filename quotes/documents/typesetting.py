"""Turns a typst template and its data into a PDF. `catalog.web.jobs` runs this in a child, which has no Django."""

import json


def typeset(request: bytes) -> bytes:
    import typst  # here, because web workers import this module to name the function

    template, data = json.loads(request)
    fonts = typst.Fonts()  # with the machine's own, for scripts that the carried ones lack
    return bytes(typst.compile(template.encode(), font_paths=fonts, sys_inputs={"data": json.dumps(data)}))
