"""XLSX, XLS and ODS workbooks as sheets of text."""

import io
import zipfile

from satpodium.common.problems import InputError, Place, refusal
from satpodium.logs.sheets import Sheet
from satpodium.logs.workbook_cells import Book
from satpodium.logs.workbook_ods import read_ods
from satpodium.logs.workbook_parts import Parts
from satpodium.logs.workbook_xlsx import read_xlsx

_OLE_MARK = b"\xd0\xcf\x11\xe0"


def is_workbook(data: bytes) -> bool:
    if data.startswith(_OLE_MARK):
        return "WordDocument".encode("utf-16-le") not in data
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            names = set(archive.namelist())
            if "mimetype" in names:
                with archive.open("mimetype") as kind:
                    return b"spreadsheet" in kind.read(100)
            return "xl/workbook.xml" in names
    except Exception:  # zipfile has no single error for a damaged archive
        return False


def workbook_sheets(data: bytes, source: Place) -> list[Sheet]:
    """Their rows can be gone through more than once."""
    book = Book(source)
    try:
        _read(data, book)
        return book.sheets()
    except InputError:
        raise
    except ImportError as failure:
        message = f"This workbook cannot be read here, because the library '{failure.name}' is missing."
        raise refusal(source, message, "Install satpodium again, or save the sheet as CSV.") from None
    except MemoryError:
        message = "There is not enough memory to read this workbook."
        raise refusal(source, message, "Close other programs, or save the sheet as CSV.") from None
    except Exception:  # damage can raise any error at all
        message = "The workbook is damaged or locked with a password."
        raise refusal(source, message, "Open it, and save it again as .xlsx or CSV.") from None


def _read(data: bytes, book: Book) -> None:
    if data.startswith(_OLE_MARK):
        from satpodium.logs.workbook_xls import read_xls  # late, so that the other formats need no library

        read_xls(data, book)
        return
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        parts = Parts(archive, book.source)
        (read_xlsx if "xl/workbook.xml" in parts else read_ods)(parts, book)
