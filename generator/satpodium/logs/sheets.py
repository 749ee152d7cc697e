"""CSV files and workbooks as plain rows of text."""

import csv
import io
import re
from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import dataclass

from satpodium.common.dates import split_moment
from satpodium.common.problems import Place, refusal
from satpodium.common.text import unix_lines
from satpodium.radio.callsigns import is_callsign

Row = tuple[int, list[str]]
"""A row's number, as its program shows it, and its cells."""

_SEPARATORS = ("\t", ";", ",", "|")
_DITTO = re.compile(
    r"""(?i)[-–—_ ]{0,4}(?:["“”„″〃＂]{1,3}|['’‘´`,]{2}|' '|//|\|\||[»«々])[-–—_ ]{0,4}"""
    r"|(?:ditt?o|dett?o|dto|do|[ií]dem|id|ibid|desgl|dgl|same|as above|同上|同|↑)\.?"
)


@dataclass(frozen=True, slots=True)
class Sheet:
    source: Place
    rows: Iterable[Row]  # to be gone through once
    spaced: bool = False  # columns set with spaces, where an empty cell leaves no trace


def is_ditto(cell: str) -> bool:
    """Whether a cell says "as above"."""
    return _DITTO.fullmatch(cell) is not None and cell != "ID" and cell != "DO"  # these are codes of regions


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

    # A letter around the table has commas too, so the lines that hold contacts decide.
    numbered = [line[:1000] for line in lines if sum(map(str.isdigit, line[:1000])) >= 6][:40]
    found = {each: _count_contacts([line.split(each) for line in numbered if each in line]) for each in _SEPARATORS}
    best = max(_SEPARATORS, key=lambda each: (found[each], evenness(each)))
    spaced = _count_contacts([_spaced_cells(line) for line in numbered])
    if found[best] and 3 * found[best] >= spaced:
        return best
    if spaced > sum(line.count(best) >= 3 and any(map(is_callsign, line.split(best))) for line in numbered):
        return None
    return best if 4 * sum(best in line for line in unquoted) > min(len(lines), 4) - 1 else None


def _count_contacts(rows: list[list[str]]) -> int:
    bare = ([cell.strip('" ') for cell in cells] for cells in rows)
    return sum(any(map(is_callsign, row)) and any(len(c) > 5 and split_moment(c)[0] for c in row) for row in bare)


def _spaced_cells(line: str) -> list[str]:
    return re.split(r"\s{2,}" if "  " in line.strip() else r"\s+", line.strip())


def _has_only_ditto_quotes(cells: list[str], width: int) -> bool:
    """Typed by hand, a ditto mark is a quote that opens nothing."""
    return len(cells) <= width and all(is_ditto(cell.strip()) and cell.count('"') == 1 for cell in cells if '"' in cell)


def _rows(text: str, separator: str | None, source: Place) -> Iterator[Row]:
    lines = enumerate(io.StringIO(text), 1)
    # Read ahead in a list, so that a quote that never closes costs one cell, not the rest of the file.
    ahead: list[tuple[int, str]] = []
    width = 0
    while entry := (ahead.pop(0) if ahead else next(lines, None)):
        number, line = entry
        if separator is None:
            yield number, _spaced_cells(line)
            continue
        cells = line.split(separator)
        if '"' in line and not _has_only_ditto_quotes(cells, width):
            if line.count('"') % 2 and re.search(rf'(?:^|{re.escape(separator)}) ?"', line):
                line = _with_its_continuation(line, separator, ahead, lines)
            cells = _quoted_cells(line, separator, source.at(number))
        width = max(width, len(cells))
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
