"""One log in every format, written without any of satpodium's own code."""

import csv
import io
import zipfile
from dataclasses import dataclass
from datetime import datetime
from xml.sax.saxutils import escape

import openpyxl
import xlwt
from odf import opendocument, table, text

HEADINGS = {
    "en": ["Date", "UTC", "Callsign", "Satellite", "Locator", "My locator", "Remarks"],
    "es": ["Fecha", "Hora UTC", "Indicativo", "Satélite", "Locator", "Mi locator", "Observaciones"],
    "de": ["Datum", "Zeit (UTC)", "Rufzeichen", "Satellit", "Locator", "Eigener Locator", "Bemerkung"],
    "fr": ["Date", "Heure", "Indicatif", "Satellite", "Locator reçu", "Mon locator", "Remarques"],
    "it": ["Data", "Ora", "Nominativo", "Satellite", "Locatore", "Mio locatore", "Note"],
    "adif": ["QSO_DATE", "TIME_ON", "CALL", "SAT_NAME", "GRIDSQUARE", "MY_GRIDSQUARE", "COMMENT"],
}
REMARK = "Grüße, señor; «très» bien"


@dataclass(frozen=True)
class Qso:
    call: str
    time: datetime
    satellite: str
    locator: str
    mine: str

    def fields(self):
        values = (f"{self.time:%Y%m%d}", f"{self.time:%H%M}", self.call, self.satellite, self.locator, self.mine)
        return dict(zip(HEADINGS["adif"], (*values, REMARK), strict=True))

    def row(self, date="%Y-%m-%d"):
        return [f"{self.time:{date}}", f"{self.time:%H:%M}", *list(self.fields().values())[2:]]


def adi(qsos, length=len):
    lines = ("".join(f"<{k}:{length(v)}>{v}" for k, v in qso.fields().items()) + "<eor>" for qso in qsos)
    return "\n".join(["Made up <EOH>", *lines])


def adx(qsos):
    records = ("".join(f"<{k}>{escape(v)}</{k}>" for k, v in qso.fields().items()) for qso in qsos)
    body = "".join(f"<RECORD>{each}</RECORD>\n" for each in records)
    return f'<?xml version="1.0" encoding="UTF-8"?>\n<ADX><HEADER/><RECORDS>{body}</RECORDS></ADX>'


def cabrillo(qsos, layout="{time} HB9QRA 59 {mine} {call} 59 {locator} {satellite}", version="3.0"):
    lines = ("QSO: 144 PH " + layout.format(**vars(qso) | {"time": f"{qso.time:%Y-%m-%d %H%M}"}) for qso in qsos)
    return "\n".join([f"START-OF-LOG: {version}", "CALLSIGN: HB9QRA", f"SOAPBOX: {REMARK}", *lines, "END-OF-LOG:"])


def separated(qsos, separator=",", language="en", date="%Y-%m-%d"):
    file = io.StringIO()
    csv.writer(file, delimiter=separator, lineterminator="\n").writerows(form(qsos, language, date))
    return file.getvalue()


def form(qsos, language="en", date="%Y-%m-%d"):
    return [
        ["Contest log"],
        [],
        HEADINGS[language],
        *(qso.row(date) for qso in qsos),
        ["Total", "", "", "", "", "", "9"],
    ]


def xlsx_of(sheets):
    book, file = openpyxl.Workbook(), io.BytesIO()
    book.remove(book.active)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    book.save(file)
    return file.getvalue()


def xlsx(qsos):
    rows = [[qso.time.date(), qso.time.time(), *qso.row()[2:]] for qso in qsos]
    return xlsx_of({"Notes": [["Read the rules"]], "Log": [["Title"], HEADINGS["de"], *rows]})


def xls(qsos):
    book, file = xlwt.Workbook(), io.BytesIO()
    sheet = book.add_sheet("Log")
    for y, row in enumerate(form(qsos, "es")):
        for x, cell in enumerate(row):
            sheet.write(y, x, cell)
    book.save(file)
    return file.getvalue()


def ods(qsos):
    book, sheet, file = opendocument.OpenDocumentSpreadsheet(), table.Table(name="Log"), io.BytesIO()
    for cells in form(qsos, "fr"):
        sheet.addElement(row := table.TableRow())
        for value in cells:
            row.addElement(cell := table.TableCell(valuetype="string"))
            cell.addElement(text.P(text=value))
    book.spreadsheet.addElement(sheet)
    book.write(file)
    return file.getvalue()


def zipped(files):
    file = io.BytesIO()
    with zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in files.items():
            archive.writestr(name, content)
    return file.getvalue()


TEXT_FORMATS = {
    "adi": adi,
    "adi, lengths in bytes": lambda qsos: adi(qsos, lambda value: len(value.encode())),
    "adx": adx,
    "cabrillo 3": cabrillo,
    "cabrillo 2": lambda qsos: cabrillo(qsos, "{time} {satellite} HB9QRA {mine} {call} {locator}", "2.0"),
    "csv": separated,
    "csv, Spanish": lambda qsos: separated(qsos, ";", "es", "%d/%m/%Y"),
    "csv, American": lambda qsos: separated(qsos, ",", "adif", "%m/%d/%Y"),
    "tsv, Italian": lambda qsos: separated(qsos, "\t", "it", "%d.%m.%y"),
}
BINARY_FORMATS = {
    "xlsx": xlsx,
    "xls": xls,
    "ods": ods,
    "zip": lambda qsos: zipped({"a/log.adi": adi(qsos), "log.xlsx": xlsx(qsos), "__MACOSX/._log": "x"}),
}
ENCODINGS = ("utf-8", "utf-8-sig", "utf-16", "utf-16-be", "cp1252", "mac_roman", "cp850")
