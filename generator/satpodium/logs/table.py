"""A log kept as a table, under whatever titles and labelled cells its form has."""

import re
from itertools import chain, islice

from satpodium.common.dates import parse_moment
from satpodium.common.problems import Mend
from satpodium.common.text import ADDRESS, fold, shorten
from satpodium.common.zones import Zone
from satpodium.logs.columns import Columns, find_columns, is_contact_row, is_heading_row, side_by_side
from satpodium.logs.contacts import LogBuilder
from satpodium.logs.headings import heading_date_order, heading_notation, heading_zone, meaning
from satpodium.logs.model import Fields, Log, ReadOptions
from satpodium.logs.sheets import Row, Sheet, is_ditto
from satpodium.radio.callsigns import clean_call, is_callsign
from satpodium.radio.locators import meet, parse_locators

_ROWS_ABOVE = 200
_SAMPLE_ROWS = 200
_TOTAL = re.compile(r"(sub|zwischen|gesamt)?(totale?s?|sum|suma|summe|somme|somma|gesamt|score|punt|punkt|point|bonus)")
_EXAMPLE = re.compile(r"(?i)(example|ejemplo|beispiel|exemple|esempio|e\.g|z\. ?b)[.:]?")
_ALL_TIMES = re.compile(
    r"(?i)^\W*(all times|times (are|in)|(alle )?(uhr)?zeiten|(todas las )?horas|(toutes les )?heures|orari)\b"
)
_SIGN_OFF = re.compile(
    r"(?i)--$|(vy |best |mni )?73\b|(best|kind) (regards|wishes)|regards|(viele|beste|freundliche|mit freundlichen) gr"
    r"|gru(ß|ss)|(un )?saludos?|cordial|amitiés|saluti"
)
_WORDS = {
    "CALL": "callsign",
    "QSO_DATE": "date",
    "TIME_ON": "time",
    "SAT_NAME": "satellite",
    "GRIDSQUARE": "locator",
    "MY_GRIDSQUARE": "own locator",
    "STATION_CALLSIGN": "own callsign",
}
_MAP_IT = "Name the heading under logs: headings: in rules.yaml."


def read_table(sheet: Sheet, options: ReadOptions) -> Log | None:
    """None if the sheet holds no table of contacts."""
    rows = (row for row in sheet.rows if any(row[1]))
    top = list(islice(rows, _ROWS_ABOVE + _SAMPLE_ROWS))
    start = next((i for i, (_, cells) in enumerate(top) if is_heading_row(cells, options)), None)
    if start is None:
        start = next((i for i, (_, cells) in enumerate(top) if is_contact_row(cells)), None)
        if start is None:
            return None
        headings, body = [], top[start:]
    else:
        headings, body = top[start][1], top[start + 1 :]
    builder, parts = LogBuilder(sheet.source, options), side_by_side(headings, options)
    headings = headings[parts[0]]
    sample = [["" if is_ditto(cell) else cell for cell in cells[parts[0]]] for _, cells in body]
    if not headings:  # the letter around the table would blur the columns
        sample = [cells for cells in sample if any(map(is_callsign, cells))]
    columns = find_columns(headings, sample, options)
    _report_columns(builder, columns, headings, top[start][0], options)
    _read_labels(builder, top[:start], options)
    if {"BAND", "FREQ"} & columns.index.keys():  # a label above the table must not overrule a row
        builder.defaults = {name: value for name, value in builder.defaults.items() if name not in ("BAND", "FREQ")}
    _announce_times(builder, columns, headings)

    above: list[Fields] = [{} for _ in parts]
    signed_off = False
    for number, cells, at in ((n, whole[part], at) for n, whole in chain(body, rows) for at, part in enumerate(parts)):
        if headings and any(cells[len(headings) :]) and not sheet.source.sheet:
            cells = _with_grid_lines_joined(cells, columns, len(headings))
        fields = {name: cells[index] for name, index in columns.index.items() if index < len(cells)}
        fields = _with_dittos_filled(fields, above[at])
        if not parse_moment(fields.get("QSO_DATE", "")) and _is_no_contact(cells, options):
            signed_off |= bool(_SIGN_OFF.match(" ".join(cells[:5]).strip())) and not (cells[0] == "73" and cells[1:])
            if signed_off or any(ADDRESS.search(cell[:200]) for cell in cells[:3]):
                _takes_a_new_own_locator(builder, cells, options)
                continue
        else:
            signed_off = False
        if not is_callsign(fields.get("CALL", "")):
            if is_heading_row(cells, options):  # a new page, or a second table
                columns, headings = columns if cells == headings else find_columns(cells, [], options), cells
                _announce_times(builder, columns, headings)
                continue
            if _takes_a_new_own_locator(builder, cells, options) or _is_filler(fields, cells):
                continue
        if sheet.spaced and _is_prose(cells, options):
            continue
        above[at] = fields
        if cells and _EXAMPLE.fullmatch(cells[0]):
            builder.report(number, "note", "withdrawn", "", "This row is marked as an example, and is left out.")
        elif (contact := builder.add(fields, number)) and sheet.spaced and _is_short(cells, columns):
            message = f"The row for {contact.call} has fewer cells than there are headings, and they may have shifted."
            builder.report(
                contact, "warning", "damaged_record", "", message, "Check it; a ruling can correct it.", Mend.LOCATOR
            )
    return builder.finish()


def as_continuation(sheet: Sheet, first: Sheet, options: ReadOptions) -> Log | None:
    """A sheet without headings, read with those of an earlier one if it has callsigns in the same column."""
    headings = next((cells for _, cells in first.rows if is_heading_row(cells, options)), [])
    at = find_columns(headings, [], options).index.get("CALL")
    if at is None or not any(is_callsign("".join(c[at : at + 1])) and sum(map(bool, c)) > 3 for _, c in sheet.rows):
        return None
    return read_table(Sheet(sheet.source, [(0, headings), *sheet.rows]), options)


def _is_prose(cells: list[str], options: ReadOptions) -> bool:
    """A line of the letter around a table, such as "73 de HB9QRA"."""
    words = " ".join(cells[:100]).split()
    return not any(
        re.search(r"\d[-/.:h]\d|\d{4}", word) or parse_locators(word) or options.catalogue.find(word[:40])
        for word in words
    )


def _is_no_contact(cells: list[str], options: ReadOptions) -> bool:
    """Nothing of a table, not even in a damaged form. Below a greeting, such a line is part of the signature."""
    return not (
        is_contact_row(cells)
        or is_heading_row(cells, options)
        or any(options.catalogue.find(cell[:40]) or re.fullmatch(r"\d\d?:\d\d", cell) for cell in cells[:100])
    )


def _is_short(cells: list[str], columns: Columns) -> bool:
    return any(index >= len(cells) for name, index in columns.index.items() if name in _WORDS)


def _with_grid_lines_joined(cells: list[str], columns: Columns, width: int) -> list[str]:
    """FN42,FN43 typed without quotes has pushed the later cells aside."""
    cells = list(cells)
    places = sorted(index for name, index in columns.index.items() if name.endswith(("GRIDSQUARE", "GRIDS")))
    for at in places:
        for count in (4, 2):
            joined = [*cells[:at], ",".join(cells[at : at + count]), *cells[at + count :]]
            line = parse_locators(joined[at])
            still_locators = all(not joined[i] or parse_locators(joined[i]) for i in places if i < len(joined))
            if len(joined) >= width and len(line) == count and meet(line) and still_locators:
                cells = joined
                break
    return cells


def _takes_a_new_own_locator(builder: LogBuilder, cells: list[str], options: ReadOptions) -> bool:
    """A rover heads each block of contacts with the place."""
    words = [part.strip() for cell in cells[:20] for part in cell.split(":") if part.strip()]
    if len(words) == 2 and meaning(words[0], options.headings) in ("GRIDSQUARE", "MY_GRIDSQUARE"):
        builder.defaults["MY_GRIDSQUARE"] = words[1]
        return True
    return False


def read_sender(sheet: Sheet, options: ReadOptions) -> LogBuilder:
    """What labelled cells say on a sheet that has no table, such as a cover sheet."""
    builder = LogBuilder(sheet.source, options)
    _read_labels(builder, list(islice(sheet.rows, _ROWS_ABOVE)), options)
    return builder


def _is_filler(fields: Fields, cells: list[str]) -> bool:
    """A total, a footnote, or a row that the form numbered and nobody filled in."""
    if parse_moment(fields.get("QSO_DATE", "")) and (fields.get("CALL") or fields.get("TIME_ON")):
        return False
    if any(_TOTAL.match(fold(cell[:40])) for cell in cells):
        return True
    if any(is_callsign(cell) and not parse_locators(cell) for cell in cells if cell != fields.get("STATION_CALLSIGN")):
        return False
    said = [fields.get(name, "") for name in ("CALL", "QSO_DATE", "TIME_ON", "SAT_NAME", "GRIDSQUARE")]
    filled = [cell for cell in said if fold(cell[:40]).strip("0")]
    return not filled or (len(filled) == 1 and not parse_moment(said[1]) and not parse_locators(filled[0]))


def _report_columns(
    builder: LogBuilder, columns: Columns, headings: list[str], line: int, options: ReadOptions
) -> None:
    for name in columns.guessed + columns.unsure:
        message = f"The {_WORDS[name]} is taken from column {columns.index[name] + 1}, going by what is in it."
        number = str(columns.index[name] + 1)
        if name in columns.unsure:
            builder.report(line, "warning", "column_guessed", number, message, f"Check that. {_MAP_IT}")
        else:
            builder.report(line, "note", "column_guessed", number, message)
    day, time = (heading_zone(_heading_of(name, columns, headings)) for name in ("QSO_DATE", "TIME_ON"))
    if day and time and day.offset != time.offset:
        message = f"The dates are headed {day.name} and the times {time.name}. Both are read as {time.name}."
        builder.report(line, "warning", "zones_differ", "", message, "Check the contacts near midnight.")
    wanted = (("SAT_NAME", "COMMENT", options.needs_satellite), ("GRIDSQUARE", "VUCC_GRIDS", options.needs_locator))
    for name, other, is_needed in wanted:
        if is_needed and not {name, other} & columns.index.keys():
            builder.report(
                line, "warning", f"no_{_WORDS[name]}_column", "", f"No column holds the {_WORDS[name]}.", _MAP_IT
            )


def _heading_of(name: str, columns: Columns, headings: list[str]) -> str:
    return "".join(headings[columns.index.get(name, len(headings)) :][:1])


def _announce_times(builder: LogBuilder, columns: Columns, headings: list[str]) -> None:
    """Passes on what the headings say of zone, notation and the order of dates."""
    time, day = (_heading_of(name, columns, headings) for name in ("TIME_ON", "QSO_DATE"))
    times = builder.times
    named, labelled = heading_zone(time) or heading_zone(day), times.labelled_zone
    times.zone = labelled if labelled and (not named or named.offset is None) else named
    times.notation = heading_notation(time)
    times.expect(heading_date_order(day))


def _with_dittos_filled(fields: Fields, above: Fields) -> Fields:
    return {name: above.get(name) or value if is_ditto(value) else value for name, value in fields.items()}


def _read_labels(builder: LogBuilder, rows: list[Row], options: ReadOptions) -> None:
    log = builder.log
    for at, (number, cells) in enumerate(rows):
        if is_contact_row(cells):
            message = "This row looks like a contact but stands above the headings, and is left out."
            builder.report(number, "warning", "unreadable_line", "", message, "Ask for a corrected log.")
        below = rows[at + 1][1] if at + 1 < len(rows) and rows[at + 1][0] == number + 1 else []
        for index, cell in enumerate(cells[:100]):
            label, _, inline = cell.partition(":")
            if _ALL_TIMES.search(cell[:100]):
                builder.times.labelled_zone = heading_zone(cell) or builder.times.labelled_zone
            if not (name := meaning(label, options.headings)):
                continue
            beside = next(filter(None, cells[index + 1 : index + 4]), "")
            value = inline.strip() or beside
            if name == "TIME_ZONE" and heading_zone(value):  # a zone's name would pass for a heading
                builder.times.labelled_zone = heading_zone(value)
                continue
            if not value or _is_label(value, options):
                value = "".join(below[index : index + 1])
            if not value or _is_label(value, options):
                continue
            if name in ("CALL", "STATION_CALLSIGN") and is_callsign(value):
                log.station = log.station or clean_call(value)
            elif name == "OPERATOR" and is_callsign(value):
                log.operator = clean_call(value)
            elif name in ("GRIDSQUARE", "MY_GRIDSQUARE"):
                builder.defaults.setdefault("MY_GRIDSQUARE", value)
            elif name in ("NAME", "MY_NAME"):
                log.name = log.name or shorten(value, 120)
            elif name in ("BAND", "MODE", "FREQ"):
                builder.defaults.setdefault(name, value)
            elif name == "CATEGORY":
                log.category = log.category or shorten(value, 120)
            elif name == "TIME_ZONE" and fold(label) not in ("zone", "zona", "offset"):
                builder.times.labelled_zone = heading_zone(value) or Zone(shorten(value), None)
            elif name == "EMAIL":
                log.email = value


def _is_label(cell: str, options: ReadOptions) -> bool:
    return cell.endswith(":") or meaning(cell.partition(":")[0], options.headings) is not None
