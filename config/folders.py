"""Where the shipped files and the site's own data lie."""

import contextlib
import os
import secrets
import tempfile
from collections.abc import Iterator
from pathlib import Path

from config import environment

PACKAGE_DIR = Path(__file__).resolve().parent
# A checkout has its templates, static files, fixtures and messages beside this package. A wheel has them in its
# folder `assets`: directly inside the package, Django's loaders for apps would find each file a second time.
INSTALLED = (PACKAGE_DIR / "assets").is_dir()
ASSETS_DIR = PACKAGE_DIR / "assets" if INSTALLED else PACKAGE_DIR.parent


def unusable(folder: Path, reason: object) -> SystemExit:
    """The line with which a command ends when it cannot read or write the site's data."""
    return SystemExit(
        f"The data folder {folder} cannot be used: {reason}. It must be writable and have free space; "
        "CRUCETA_DATA_DIR chooses another."
    )


@contextlib.contextmanager
def _using(folder: Path) -> Iterator[None]:
    try:
        yield
    except FileExistsError as error:  # what `mkdir` raises where a file has the name
        raise unusable(folder, f"{error.filename} is not a folder") from error
    except OSError as error:
        raise unusable(folder, error.strerror) from error
    except (RuntimeError, UnicodeError) as error:  # no such home folder, a loop of links, or a key that is not text
        raise unusable(folder, str(error).rstrip(".")) from error


def data_dir() -> Path:
    """The folder for the database and the secret key, created for its owner alone."""
    folder = Path(environment.text("CRUCETA_DATA_DIR") or _default_data_dir())
    with _using(folder):
        folder = folder.expanduser().resolve()
        folder.mkdir(mode=0o700, parents=True, exist_ok=True)
    return folder


def _default_data_dir() -> Path:
    if not INSTALLED:
        return ASSETS_DIR / "data"
    return Path(environment.text("XDG_DATA_HOME", "~/.local/share"), "cruceta")


def static_root(folder: Path) -> Path:
    """Create the folder where `serve` collects the static files, as WhiteNoise warns if it is missing."""
    with _using(folder):
        (folder / "static").mkdir(exist_ok=True)
    return folder / "static"


def secret_key(folder: Path) -> str:
    """The site's key, generated on first use."""
    path = folder / "secret_key"
    with _using(folder):
        if not path.exists():
            # Write the key to a temporary file and link that into place, so that processes which start together
            # agree on one key.
            with tempfile.NamedTemporaryFile("w", dir=folder) as draft:
                draft.write(secrets.token_urlsafe(50))
                draft.flush()
                with contextlib.suppress(FileExistsError):
                    os.link(draft.name, path)
        key = path.read_text().strip()
    if not key:
        raise SystemExit(f"{path} is empty. Delete it, and a new key is generated.")
    return key
