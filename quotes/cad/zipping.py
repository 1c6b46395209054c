"""The task that makes a quote's ZIP in a child process. It imports no Django."""

import io
import json
import time
import zipfile

from catalog.solids import files
from selector.cad import tasks

SOLIDS_SECONDS = 15  # no solid is begun after this, so the job ends in time and holds up no PDF for too long
_DATE = (1980, 1, 1, 0, 0, 0)


def zipped(data: bytes) -> bytes:
    """Takes the JSON that `quotes.cad.contents` writes.

    An entry has the README's text for it, its drawings, and perhaps a model. Under its heading stands the `rest` of the
    first entry whose solid there was no time for, or else the plan's own.
    """
    tasks.give_way()
    plan, deadline = json.loads(data), time.monotonic() + SOLIDS_SECONDS
    readme, rest, has_begun = [plan["heading"]], "", False
    result = io.BytesIO()
    with zipfile.ZipFile(result, "w") as archive:
        for entry in plan["entries"]:
            held = {name: text.encode() for name, text in entry["files"].items()}
            said = entry["text"]
            if entry["model"] and has_begun and time.monotonic() > deadline:
                rest = rest or entry["rest"]
            elif entry["model"]:
                has_begun = True
                try:
                    held[f"{entry['stem']}.step"] = files.step(entry["model"].encode())
                except ImportError:
                    raise
                except Exception:  # one shape that the kernel fails on must not cost the others
                    said = [*said, plan["failed"]]
            for name, content in held.items():
                _add(archive, name, content)
            listed = [", ".join(sorted(held))] if held else []
            readme.append("\n    ".join([said[0], *listed, *said[1:]]))
        if rest := rest or plan["rest"]:
            readme.insert(1, rest)
        _add(archive, "README.txt", ("\n\n".join(readme) + "\n").encode())
    return result.getvalue()


def _add(archive: zipfile.ZipFile, name: str, content: bytes) -> None:
    member = zipfile.ZipInfo(name, _DATE)
    member.external_attr = 0o644 << 16
    archive.writestr(member, content, zipfile.ZIP_DEFLATED)
