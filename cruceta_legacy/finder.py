"""The import hook that answers for the old paths in `moved.py`. It imports nothing until one is asked for."""

import sys
from collections.abc import Sequence
from importlib import import_module
from importlib.abc import Loader, MetaPathFinder
from importlib.machinery import ModuleSpec, PathFinder, SourceFileLoader
from types import ModuleType
from typing import Any

from cruceta_legacy.moved import MODULES, NAMES

_WITH_OLD_NAMES = {old.rpartition(".")[0] for old in NAMES}


class OldPathFinder(MetaPathFinder):
    def find_spec(self, name: str, path: Sequence[str] | None, target: ModuleType | None = None) -> ModuleSpec | None:
        if name in MODULES:
            return ModuleSpec(name, _MovedModule())
        if name in _WITH_OLD_NAMES and (spec := PathFinder.find_spec(name, path)) and spec.origin:
            spec.loader = _ModuleWithOldNames(name, spec.origin)
            return spec
        return None


class _MovedModule(Loader):
    """Makes the old path a second name of the same module, so that both share their classes and their state."""

    def exec_module(self, module: ModuleType) -> None:
        sys.modules[module.__name__] = import_module(MODULES[module.__name__])


class _ModuleWithOldNames(SourceFileLoader):
    """Loads a module as usual, then gives it a `__getattr__` that fetches the names that have left it."""

    def exec_module(self, module: ModuleType) -> None:
        def old_name(name: str) -> Any:
            if f"{module.__name__}.{name}" not in NAMES:
                raise AttributeError(f"module {module.__name__!r} has no attribute {name!r}", name=name, obj=module)
            home, _dot, new_name = NAMES[f"{module.__name__}.{name}"].rpartition(".")
            return getattr(import_module(home), new_name)

        super().exec_module(module)
        vars(module)["__getattr__"] = old_name
