"""Lists the Python names of a release, with their parameters, for test_old_imports.py.

Run it from the release's checkout, and keep its output as released-names.json.
"""

import ast
import inspect
import json
import os
import sys
from importlib import import_module
from pathlib import Path

PACKAGES = ("config", "catalog", "selector", "quotes")


def parameters(thing):
    """As a caller sees them: `a`, `b=` with a default, `*rest`, `**more`, and `:c` by keyword only."""
    try:
        found = inspect.signature(thing).parameters.values()
    except (TypeError, ValueError):
        return None
    marks = {"VAR_POSITIONAL": "*", "VAR_KEYWORD": "**", "KEYWORD_ONLY": ":"}
    return " ".join(f"{marks.get(one.kind.name, '')}{one.name}{'=' * (one.default is not one.empty)}" for one in found)


def _defined(nodes, owner):
    for node in nodes:
        if isinstance(node, ast.Assign | ast.AnnAssign) and inspect.ismodule(owner):
            targets = node.targets if isinstance(node, ast.Assign) else [node.target]
            names = [one.id for target in targets for one in ast.walk(target) if isinstance(one, ast.Name)]
            yield from ((name, None) for name in names if name.isupper() and not name.startswith("_"))
        elif isinstance(node, ast.FunctionDef | ast.ClassDef) and not node.name.startswith("_"):
            thing = getattr(owner, node.name, None)
            if thing is not None:  # Django takes a model's Meta away
                yield node.name, parameters(thing)
            if isinstance(node, ast.ClassDef) and inspect.ismodule(owner):
                yield from ((f"{node.name}.{name}", taken) for name, taken in _defined(node.body, thing))


def names(root):
    paths = [path for package in PACKAGES for path in sorted((root / package).rglob("*.py"))]
    modules = {".".join(path.relative_to(root).with_suffix("").parts).removesuffix(".__init__"): path for path in paths}
    return {
        name: dict(_defined(ast.parse(path.read_text()).body, import_module(name))) for name, path in modules.items()
    }


if __name__ == "__main__":
    import django

    sys.path[0] = str(Path.cwd())
    os.environ["DJANGO_SETTINGS_MODULE"] = "tests.settings"
    django.setup()
    lines = (f"{json.dumps(module)}: {json.dumps(found)}" for module, found in names(Path.cwd()).items())
    print("{\n" + ",\n".join(lines) + "\n}")
