"""Where the shipped files and the site's own data lie."""

import contextlib
import os
import secrets
import tempfile
from pathlib import Path

PACKAGE_DIR = Path(__file__).resolve().parent
# A wheel carries templates, static files and fixtures inside this package; a checkout has them beside it.
INSTALLED = (PACKAGE_DIR / "fixtures").is_dir()
ASSETS_DIR = PACKAGE_DIR if INSTALLED else PACKAGE_DIR.parent


def data_dir() -> Path:
    """The folder for the database and the secret key, created for its owner alone."""
    folder = Path(os.environ.get("CRUCETA_DATA_DIR") or _default_data_dir()).expanduser().resolve()
    folder.mkdir(mode=0o700, parents=True, exist_ok=True)
    return folder


def _default_data_dir() -> Path:
    if not INSTALLED:
        return ASSETS_DIR / "data"
    return Path(os.environ.get("XDG_DATA_HOME") or Path.home() / ".local" / "share") / "cruceta"


def static_root(folder: Path) -> Path:
    """Where `serve` collects the static files. WhiteNoise warns if it is missing."""
    (folder / "static").mkdir(exist_ok=True)
    return folder / "static"


def secret_key(folder: Path) -> str:
    """The site's key, generated on first use."""
    path = folder / "secret_key"
    if not path.exists():
        # Write the key to a temporary file and link that into place, so that processes which start together agree on
        # one key.
        with tempfile.NamedTemporaryFile("w", dir=folder) as draft:
            draft.write(secrets.token_urlsafe(50))
            draft.flush()
            with contextlib.suppress(FileExistsError):
                os.link(draft.name, path)
    return path.read_text().strip()
