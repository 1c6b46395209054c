"""A SQLite database with the shipped catalogue. It is made once and kept in .cache/, and tests work on copies of it."""

import fcntl
import functools
import hashlib
import os
import sqlite3
import subprocess
import sys
import tempfile
from contextlib import closing
from pathlib import Path

import django

ROOT = Path(__file__).resolve().parent.parent
CACHE = ROOT / ".cache"
FILE_NAME = "cruceta.sqlite3"
# All that decides what `migrate` and `seed_tables` write. A change to any of these files makes the database anew.
SOURCES = (
    "fixtures/**/*",
    "catalog/**/*.py",
    "*/migrations/*.py",
    "*/models.py",
    "*/models/*.py",
    "*/apps.py",
    "config/settings.py",
    "config/staff/roles.py",
    "requirements.txt",
    "tests/seeded.py",
)


def fingerprint(root=ROOT):
    digest = hashlib.sha256(f"{sys.version} {django.__version__}".encode())
    for path in sorted({path for pattern in SOURCES for path in root.glob(pattern) if path.is_file()}):
        digest.update(f"{path.relative_to(root)}\0".encode() + path.read_bytes())
    return digest.hexdigest()[:16]


@functools.cache
def database():
    """The file's path. Of the processes that ask together, one makes it while the others wait."""
    path = CACHE / f"seeded-{fingerprint()}.sqlite3"
    CACHE.mkdir(exist_ok=True)
    with (CACHE / "seeded.lock").open("w") as lock:
        fcntl.flock(lock, fcntl.LOCK_EX)
        if not path.exists():
            for outdated in sorted(CACHE.glob("seeded-*"), key=os.path.getmtime)[:-3]:
                outdated.unlink()
            _make(path)
    return path


def _make(path):
    own = ("DJANGO_", "DATABASE_URL", "CRUCETA_")
    inherited = {name: value for name, value in os.environ.items() if not name.startswith(own)}
    with tempfile.TemporaryDirectory(dir=CACHE) as folder:
        for command in ("migrate", "seed_tables"):
            arguments = [sys.executable, ROOT / "manage.py", command, "-v0", "--skip-checks"]
            subprocess.run(arguments, env={**inherited, "CRUCETA_DATA_DIR": folder}, check=True)
        with closing(sqlite3.connect(Path(folder, FILE_NAME))) as made:
            made.execute("PRAGMA journal_mode=DELETE")  # moves the write-ahead log into the one file
        Path(folder, FILE_NAME).replace(path)


def copy_into(connection):
    """Replace all that an open sqlite3 connection holds."""
    with closing(sqlite3.connect(database())) as source:
        source.backup(connection)
