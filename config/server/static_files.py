"""Static files under names that hold a hash of their content, compressed ahead of time."""

import hashlib
import tempfile
from pathlib import Path
from typing import Any

from django.conf import settings
from django.contrib.staticfiles import finders
from django.contrib.staticfiles.management.commands import collectstatic
from django.core.management import call_command
from whitenoise.storage import CompressedManifestStaticFilesStorage

_UNUSED = ["*.map", "redoc.*"]  # six megabytes that no page asks for
_STAMP = "sources.sha256"


class Storage(CompressedManifestStaticFilesStorage):  # type: ignore[misc]
    """Storage for hashed, compressed static files.

    Until `collect` has run, as in tests, a file keeps its plain name and is served from its source.
    """

    # Django's own patterns for references between files, without those for source maps.
    patterns = (
        (
            "*.css",
            (
                r"""(?P<matched>url\(['"]{0,1}\s*(?P<url>.*?)["']{0,1}\))""",
                (r"""(?P<matched>@import\s*["']\s*(?P<url>.*?)["'])""", """@import url("%(url)s")"""),
            ),
        ),
        # The viewer's modules import each other.
        ("viewer/*.js", ((r'(?P<matched>from "(?P<url>\./[^"]+)")', 'from "%(url)s"'),)),
    )

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self._urls: dict[str, str] = {}

    def stored_name(self, name: str) -> str:
        return str(self.hashed_files.get(name, name))

    def url(self, name: str, force: bool = False) -> str:
        if name not in self._urls:
            self._urls[name] = super().url(name, force)
        return self._urls[name]


def collect() -> None:
    """Bring STATIC_ROOT up to date. Each file is moved in whole, so other servers may read or fill it meanwhile."""
    root, stamp = Path(settings.STATIC_ROOT), _stamp()
    if (root / _STAMP).exists() and (root / _STAMP).read_text() == stamp:
        return
    with tempfile.TemporaryDirectory(prefix="collecting-", dir=root.parent) as folder:
        command = collectstatic.Command()
        command.storage = Storage(location=folder)
        call_command(command, interactive=False, verbosity=0, ignore_patterns=_UNUSED)
        Path(folder, _STAMP).write_text(stamp)
        files = [path for path in Path(folder).rglob("*") if path.is_file()]
        for path in sorted(files, key=lambda path: (path.name == _STAMP, path.name == Storage.manifest_name)):
            target = root / path.relative_to(folder)
            target.parent.mkdir(parents=True, exist_ok=True)
            path.replace(target)


def _stamp() -> str:
    digest = hashlib.sha256()
    for finder in finders.get_finders():
        for name, source in sorted((name, storage.path(name)) for name, storage in finder.list(_UNUSED)):
            digest.update(name.encode() + Path(source).read_bytes())
    return digest.hexdigest()
