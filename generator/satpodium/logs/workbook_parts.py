"""The XML files inside a zipped workbook, read as streams."""

import zipfile
from collections.abc import Callable
from xml.parsers import expat

from satpodium.common.problems import Place, refusal
from satpodium.logs.workbook_cells import MOST_UNPACKED_BYTES, too_large

Attributes = dict[str, str]
_CHUNK = 1 << 20
_LONGEST_TAG = 20 * _CHUNK


def local(name: str) -> str:
    """Without its prefix, which each program chooses freely."""
    return name.rpartition(":")[2]


def by_local_name(attributes: Attributes) -> Attributes:
    return {local(key): value for key, value in attributes.items()}


class Parts:
    def __init__(self, archive: zipfile.ZipFile, source: Place) -> None:
        self._archive, self._source = archive, source
        self._members = {member.filename.replace("\\", "/").lower(): member for member in archive.infolist()}
        self._unpacked = 0

    def __contains__(self, name: str) -> bool:
        return name.lower() in self._members

    def parse(
        self,
        name: str,
        start: Callable[[str, Attributes], None],
        end: Callable[[str], None] | None = None,
        text: Callable[[str], None] | None = None,
    ) -> None:
        member = self._members[name.lower()]
        if member.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
            # Python unpacks the other methods without regard to the size asked for.
            raise refusal(self._source, "The workbook is packed in an unusual way.", "Open it, and save it again.")
        self._unpacked += member.file_size
        if self._unpacked > MOST_UNPACKED_BYTES:
            raise too_large(self._source, f"{MOST_UNPACKED_BYTES:,} bytes")
        parser = expat.ParserCreate()
        parser.buffer_text = True
        parser.StartElementHandler, parser.EndElementHandler, parser.CharacterDataHandler = start, end, text
        parser.EntityDeclHandler = self._refuse_entity
        with self._archive.open(member) as part:
            parser.Parse(part.read(_CHUNK).lstrip())
            while chunk := part.read(_CHUNK):
                parser.Parse(chunk)
                if part.tell() - parser.CurrentByteIndex > _LONGEST_TAG:
                    raise too_large(self._source, f"{_LONGEST_TAG:,} bytes in one cell")
            parser.Parse(b"", True)

    def _refuse_entity(self, *_declaration: object) -> None:
        message = "The workbook defines XML entities, which can expand without end."
        raise refusal(self._source, message, "Ask for the file again.")
