"""Reads the two columns of a profile table, whichever way a spreadsheet wrote them."""

import csv
import os
import re

from .errors import GearError, located, shown
from .text_files import parse_number, readings

_COLUMN_NAMES = {"h": 0, "depth": 0, "y": 1, "offset": 1}
_OTHER_UNIT = re.compile(r"(?<![a-zа-я])(mm|мм|µm|um|inch|inches)(?![a-zа-я])", re.IGNORECASE)


def read_table(path: str | os.PathLike[str]) -> list[tuple[float, float]]:
    # Only the numbers matter, and they are the same in every reading.
    text = readings(path)[0]
    with located(path):
        return parse_table(text)


def parse_table(text: str) -> list[tuple[float, float]]:
    lines = [
        (number, line)
        for number, line in enumerate(text.split("\n"), 1)
        if line.strip(' \t\xa0,;|"') and not line.lstrip(' "').startswith("#")
    ]
    separator = _separator([line for _, line in lines])
    columns: tuple[int, int] | None = None
    points: list[tuple[float, float]] = []
    for number, line in lines:
        try:
            cells = _cells(line, separator)
            if points or _is_data(cells):
                points.append(_point(cells, columns))
            else:
                columns = _named_columns(cells) or columns
        except (GearError, csv.Error) as error:
            raise GearError(f"line {number}: {error}") from None
    if not points:
        raise GearError("no rows of numbers found; a table needs the two columns h and y")
    return points


def _separator(lines: list[str]) -> str:
    """The separator that most rows of numbers use. Titles and headers have no vote."""
    rows = [line for line in lines if re.match(r"[\s\"',;|]*[-+\u2212.,]?\d", line)]
    for separator in ";\t|":
        if 2 * sum(separator in row.strip() for row in rows) > len(rows):
            return separator
    spaced = sum(bool(re.search(r"[\d\"]\s+[-+\u2212.\d\"]", row)) for row in rows)
    return " " if 2 * spaced > len(rows) else ","


def _cells(line: str, separator: str) -> list[str]:
    if separator == " ":
        line = " ".join(line.split())
    (cells,) = csv.reader([line], delimiter=separator, skipinitialspace=True)
    return [cell.strip().strip("'") for cell in cells]


def _is_data(cells: list[str]) -> bool:
    """A row counts as data once half of it is numbers, so that a damaged first row is an error."""
    filled = [cell for cell in cells if cell]
    return len(filled) > 1 and 2 * sum(parse_number(c) is not None for c in filled) >= len(filled)


def _named_columns(cells: list[str]) -> tuple[int, int] | None:
    found: dict[int, int] = {}
    for index, cell in enumerate(cells):
        name = re.split(r"[\s_(\[,/]", cell.casefold())[0]
        if name in _COLUMN_NAMES and found.setdefault(_COLUMN_NAMES[name], index) != index:
            raise GearError(f"two columns are named {shown(cell)}; keep one")
    if len(found) < 2:
        return None
    for index in found.values():
        if _OTHER_UNIT.search(cells[index]):
            raise GearError(
                f"the column {shown(cells[index])} is not in modules; "
                "divide it by the module and rename it"
            )
    return found[0], found[1]


def _point(cells: list[str], columns: tuple[int, int] | None) -> tuple[float, float]:
    filled = [cell for cell in cells if cell]
    if columns is None:
        chosen = filled
    else:
        chosen = [cells[index] for index in columns if index < len(cells)]
    if len(chosen) != 2:
        raise GearError(
            f"expected the two values h and y, found {len(filled)}; name the columns h and y in a "
            "header, and separate them by semicolons if the numbers have decimal commas"
        )
    depth, offset = (parse_number(cell) for cell in chosen)
    if depth is None or offset is None:
        raise GearError(f"{shown(chosen[depth is not None])} is not a number")
    return depth, offset
