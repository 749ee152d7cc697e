"""CSV files and workbooks as plain rows of text."""

import csv
import io
import re
from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import dataclass

from satpodium.common.problems import Place, refusal
from satpodium.common.text import unix_lines

Row = tuple[int, list[str]]
"""A row's number, as its program shows it, and its cells."""

_SEPARATORS = ("\t", ";", ",", "|")


@dataclass(frozen=True, slots=True)
class Sheet:
    source: Place
    rows: Iterable[Row]  # to be gone through once
    spaced: bool = False  # columns set with spaces, where an empty cell leaves no trace


def text_sheet(text: str, source: Place) -> Sheet:
    text = unix_lines(text)
    declared = re.match(r'"?sep=(.)"?[;,\t]*\n', text, re.I)
    if declared and declared[1] in _SEPARATORS:
        return Sheet(source, _rows("\n" + text[declared.end() :], declared[1], source))
    separator = _separator(text)
    return Sheet(source, _rows(text, separator, source), spaced=separator is None)


def _separator(text: str) -> str | None:
    """The one that cuts the most lines into the same number of cells; None for columns set with spaces."""
    lines = [line for line in text[:200_000].split("\n")[:300] if line.strip()]
    unquoted = [re.sub(r'"[^"]*"', "", line) for line in lines]

    def evenness(separator: str) -> tuple[int, int]:
        counts = Counter(filter(None, (line.count(separator) for line in unquoted)))
        return max(((times * min(count, 3), count) for count, times in counts.items()), default=(0, 0))

    best = max(_SEPARATORS, key=evenness)
    return best if 4 * sum(best in line for line in unquoted) > min(len(lines), 4) - 1 else None


def _rows(text: str, separator: str | None, source: Place) -> Iterator[Row]:
    lines = enumerate(io.StringIO(text), 1)
    # Read ahead in a list, so that a quote that never closes costs one cell, not the rest of the file.
    ahead: list[tuple[int, str]] = []
    while entry := (ahead.pop(0) if ahead else next(lines, None)):
        number, line = entry
        if separator is None:
            yield number, re.split(r"\s{2,}" if "  " in line.strip() else r"\s+", line.strip())
            continue
        if '"' not in line:
            cells = line.split(separator)
        else:
            if line.count('"') % 2 and re.search(rf'(?:^|{re.escape(separator)}) ?"', line):
                line = _with_its_continuation(line, separator, ahead, lines)
            cells = _quoted_cells(line, separator, source.at(number))
        yield number, [cell.strip() for cell in cells]


def _with_its_continuation(
    line: str, separator: str, ahead: list[tuple[int, str]], lines: Iterator[tuple[int, str]]
) -> str:
    """Joins the lines of a cell that holds line breaks. A line that is a row in itself is no such line."""
    while len(ahead) < 20 and (entry := next(lines, None)):
        ahead.append(entry)
    for count, (_, later) in enumerate(ahead, 1):
        inside, quote, rest = later.replace('""', "").partition('"')
        if inside.count(separator) >= 3 and re.search(r"\d[-/.:]\d\d|\d{8}", inside):
            break
        if quote and rest.strip(" ")[:1] in (separator, "\n", ""):
            line += "".join(text for _, text in ahead[:count])
            del ahead[:count]
            if line.count('"') % 2 == 0 or len(line) > 20_000:
                return line
            return _with_its_continuation(line, separator, ahead, lines)
    before, _, after = line.rpartition('"')
    return before + after


def _quoted_cells(line: str, separator: str, place: Place) -> list[str]:
    try:
        rows = list(csv.reader([line.rstrip("\n").replace("\n", " ")], delimiter=separator, skipinitialspace=True))
    except csv.Error:
        raise refusal(place, "A cell is longer than any table's.", "Ask for the file again.") from None
    cells = rows[0] if rows else []
    return [re.sub(r'^="(.*)"$', r"\1", cell) for cell in cells]
