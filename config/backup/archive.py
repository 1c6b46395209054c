"""The backup file: a ZIP archive of a manifest, and for each table one JSON array a line."""

import json
import lzma
import os
import tempfile
import zlib
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Annotated, Any
from zipfile import ZIP_DEFLATED, BadZipFile, ZipFile

from django.core.management import CommandError
from pydantic import AwareDatetime, BaseModel, Field, ValidationError

FORMAT = 1
MANIFEST = "cruceta-backup.json"
_ZIP_START = b"PK\x03\x04"
_LARGEST_MANIFEST = 10_000_000
# The errors that `zipfile` and `json` raise on a damaged file, depending on which byte is wrong.
_DAMAGE = (BadZipFile, EOFError, KeyError, OSError, RuntimeError, ValueError, lzma.LZMAError, zlib.error)


class BackupError(CommandError):
    """A backup or restore cannot go on. The message says why, in words for the operator."""


class Contents(BaseModel):
    """What the file holds of one table."""

    columns: list[str]
    rows: int
    last_id: Annotated[int, Field(ge=0, lt=2**63 - 1)]  # the highest ever given out, deleted rows included


class Manifest(BaseModel):
    format: int
    release: str
    made: AwareDatetime
    migrations: list[tuple[str, str]]
    tables: dict[str, Contents]

    @property
    def rows(self) -> int:
        return sum(table.rows for table in self.tables.values())


@contextmanager
def writing(path: Path) -> Iterator[ZipFile]:
    """Open a new backup file for writing. The file appears whole or not at all, and only its owner can read it."""
    try:
        path = Path(os.path.realpath(path))
        _check_replaceable(path)
        handle, draft = tempfile.mkstemp(dir=path.parent, prefix=".cruceta-backup-")
        try:
            with os.fdopen(handle, "wb") as file:
                with ZipFile(file, "w", ZIP_DEFLATED) as archive:
                    yield archive
                file.flush()
                os.fsync(file.fileno())
            Path(draft).replace(path)
        finally:
            Path(draft).unlink(missing_ok=True)
    except OSError as error:
        raise BackupError(f"Cannot write {path}: {error.strerror}.") from error


def _check_replaceable(path: Path) -> None:
    """Refuse to overwrite a file that is not a backup, such as the database or a workbook named by mistake."""
    if not path.exists() or (path.is_file() and not path.stat().st_size):
        return
    if not path.is_file():
        raise BackupError(f"{path} is not a file. Name the file to write, such as cruceta.zip.")
    try:
        with reading(path):
            return
    except BackupError as error:
        raise BackupError(f"{path} exists and is no backup that this release can read, so it was kept.") from error


def write_rows(archive: ZipFile, table: str, rows: Iterable[list[Any]]) -> int:
    count = 0
    with archive.open(f"{table}.jsonl", "w", force_zip64=True) as member:
        for row in rows:
            member.write(json.dumps(row, separators=(",", ":")).encode() + b"\n")
            count += 1
    return count


def write_manifest(archive: ZipFile, manifest: Manifest) -> None:
    archive.writestr(MANIFEST, manifest.model_dump_json(indent=1))


class Backup:
    """An open backup file."""

    def __init__(self, path: Path, archive: ZipFile) -> None:
        self.path, self._archive = path, archive
        self.manifest = self._read_manifest()

    def damaged(self, cause: str) -> BackupError:
        return BackupError(f"{self.path} is damaged: {cause}.")

    def rows(self, table: str) -> Iterator[list[Any]]:
        contents, count = self.manifest.tables[table], 0
        with self._member(f"{table}.jsonl"), self._archive.open(f"{table}.jsonl") as member:
            for number, line in enumerate(member, start=1):
                if line.strip():  # skip blank lines, which a text editor may leave where an operator has mended a row
                    count += 1
                    yield self._row(line, f"line {number} of {table}", len(contents.columns))
        if count != contents.rows:
            raise self.damaged(f"{table} has {count} rows and should have {contents.rows}")

    def _row(self, line: bytes, place: str, width: int) -> list[Any]:
        try:
            row = json.loads(line)
        except json.JSONDecodeError as error:
            raise self.damaged(f"{place} is not JSON at column {error.pos + 1} ({error.msg})") from error
        if not isinstance(row, list) or len(row) != width:
            raise self.damaged(f"{place} does not have {width} values")
        return row

    def verify(self) -> None:
        """Raise if any table is damaged. Each is read to its end, which checks its checksum."""
        for table in self.manifest.tables:
            for _row in self.rows(table):
                pass

    @contextmanager
    def _member(self, name: str) -> Iterator[None]:
        if name not in self._archive.namelist():
            raise self.damaged(f"{name} is missing")
        try:
            yield
        except _DAMAGE as error:
            raise self.damaged(f"{name} cannot be read ({error})") from error

    def _read_manifest(self) -> Manifest:
        if MANIFEST not in self._archive.namelist():
            raise BackupError(f"{self.path} is not a Cruceta backup: this archive has no {MANIFEST}.")
        with self._member(MANIFEST), self._archive.open(MANIFEST) as member:
            found = json.loads(member.read(_LARGEST_MANIFEST))
        if isinstance(found, dict) and isinstance(found.get("format"), int) and found["format"] > FORMAT:
            raise from_a_later_release(self.path, f"it has format {found['format']}, and this one reads {FORMAT}")
        try:
            return Manifest.model_validate(found)
        except ValidationError as error:
            first = error.errors()[0]
            raise self.damaged(f"{' '.join(map(str, [MANIFEST, *first['loc']]))}: {first['msg']}") from error


def from_a_later_release(path: Path, sign: str) -> BackupError:
    return BackupError(f"{path} is from a later release of Cruceta: {sign}. Upgrade Cruceta first.")


@contextmanager
def reading(path: Path) -> Iterator[Backup]:
    try:
        file = path.open("rb")
    except OSError as error:
        raise BackupError(f"Cannot read {path}: {error.strerror}.") from error
    with file:
        start = file.read(len(_ZIP_START))
        try:
            archive = ZipFile(file)
        except _DAMAGE as error:
            raise BackupError(f"{path} {_instead_of_an_archive(start)}.") from error
        with archive:
            yield Backup(path, archive)


def _instead_of_an_archive(start: bytes) -> str:
    if not start:
        return "is empty"
    if _ZIP_START.startswith(start):
        return "is cut short or damaged: the list of contents at its end cannot be read"
    if start == b"SQLi":
        return "is an SQLite database, not a backup. Make one from it with `cruceta backup`"
    return "is not a Cruceta backup, which is a ZIP archive made by `cruceta backup`"
