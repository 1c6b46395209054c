"""A catalogue several times the size: copies of every shipped series, under other names and codes."""

import csv
import shutil
import tomllib
from pathlib import Path
from typing import Any

import tomli_w

FIXTURES = Path(__file__).resolve().parent.parent / "fixtures"


def write_catalogue(folder: Path, times: int) -> Path:
    shutil.copytree(FIXTURES, folder)
    for series in sorted(FIXTURES.iterdir()):
        for number in range(1, times):
            _copy(series, folder / f"{series.name}-copy{number}", number)
    return folder


def _copy(series: Path, target: Path, number: int) -> None:
    definition = tomllib.loads((series / "series.toml").read_text("utf-8"))
    definition |= {"slug": target.name, "name": f"{definition['name']} copy {number}"}
    target.mkdir()
    (target / "series.toml").write_text(tomli_w.dumps(definition), "utf-8")
    sheets = {name: _read(series / f"{name}.csv") for name in definition["tables"]}
    codes = {code for name, table in definition["tables"].items() for code in _rename(table, sheets[name], number)}
    for name, rows in sheets.items():
        rows[0][0] = rows[0][0].replace(f"[{series.name}/", f"[{target.name}/")
        if definition["tables"][name]["kind"] == "corrections":
            _follow_codes(rows, codes, definition["tables"], number)
        with (target / f"{name}.csv").open("w", encoding="utf-8", newline="") as file:
            csv.writer(file).writerows(rows)


def _read(path: Path) -> list[list[str]]:
    with path.open(encoding="utf-8-sig", newline="") as file:
        return list(csv.reader(file))


def _code(code: str, number: int) -> str:
    return f"{chr(ord('A') + number)}Z{code}"


def _rename(table: dict[str, Any], rows: list[list[str]], number: int) -> set[str]:
    """Give a table's parts new codes, and return the old ones."""
    letters = [column["letter"] for column in table.get("columns", []) if column.get("role") == "code"]
    cells = [(row, rows[0].index(letter)) for letter in letters for row in rows[1:]]
    old = {row[index] for row, index in cells if row[index]}
    for row, index in cells:
        row[index] = row[index] and _code(row[index], number)
    return old


def _follow_codes(rows: list[list[str]], codes: set[str], tables: dict[str, Any], number: int) -> None:
    for row in rows[1:]:
        if row[0] in codes and tables[row[1]]["kind"] != "ratings":
            row[0] = _code(row[0], number)
