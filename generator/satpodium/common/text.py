"""The one place where bytes become text, and where text is tidied for comparing or publishing."""

import codecs
import re
import unicodedata
from functools import lru_cache
from itertools import pairwise

from satpodium.common import east_asian
from satpodium.common.problems import Problem, warning

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
# Likeliest first: a later one must explain the bytes better to be chosen.
_CODE_PAGES = ("cp1252", "cp1250", "cp1251", "cp1253", "mac_roman", "cp850")
_RARE_LETTERS = "ªºµƒˆˇðÐþÞŸÿ"
_STRAY_BYTES = re.compile("[\udc80-\udcff]+")
_WORD_WITH_STRAYS = re.compile("[A-Za-z]{0,20}[\udc80-\udcff][A-Za-z\udc80-\udcff]{0,20}")
_HIGH_WORD = re.compile(rb"[A-Za-z]{0,20}[\x80-\xff][A-Za-z\x80-\xff]{0,20}")
_RUN_OF_HIGH_BYTES = re.compile(rb"[\x80-\xff]{3}")
_INVISIBLE = re.compile(
    "[\x00-\x08\x0e-\x1f\x7f-\x9f\xad\u200b\u200e\u200f\u202a-\u202e\u2060-\u2069\ufeff\ufffe\uffff]"
)
_SURROGATES = re.compile("[\ud800-\udfff]")
ADDRESS = re.compile(r"[\w.+%'-]{1,64}@[^\W_][\w-]{0,62}(?:\.[\w-]{1,63}){0,6}\.[^\W\d_]{2,24}")


def decode(data: bytes) -> str:
    return _decode_with_doubt(data)[0]


def decode_and_warn(data: bytes, name: str, problems: list[Problem], save_as: str = "UTF-8") -> str:
    """For the organiser's own files, whose names and titles are published."""
    text, doubtful_page = _decode_with_doubt(data)
    if doubtful_page:
        message = f"The file does not say its encoding, and is read as {doubtful_page}."
        problems.append(warning(name, message, f"Check the names, or save it as '{save_as}'."))
    return text


def _decode_with_doubt(data: bytes) -> tuple[str, str | None]:
    """The text, and the legacy code page that had to be guessed for it, unless it is plainly the Western one."""
    if wide := _wide_encoding(data):
        return data.decode(wide, "replace").replace("\ufeff", "").replace("\0", ""), None
    data = data.replace(codecs.BOM_UTF8, b"").replace(b"\0", b"").rstrip(b"\x1a")
    try:
        return data.decode("utf-8"), None
    except UnicodeDecodeError:
        text = data.decode("utf-8", "surrogateescape")
    # Files edited by several programs mix encodings, so only the bytes that are not UTF-8 are guessed.
    words = [_bytes_of(word) for word in _WORD_WITH_STRAYS.findall(text[:2_000_000])[:500]]
    page = min(_CODE_PAGES, key=lambda name: sum(_oddness(word.decode(name, "replace")) for word in words))
    lines = [line for line in unix_lines(text[:2_000_000]).split("\n") if _STRAY_BYTES.search(line)]
    sample = _bytes_of("\n".join(lines[:500]))
    asian_page, usualness = east_asian.likeliest(sample) or (None, 0)
    if asian_page and usualness >= east_asian.PLAUSIBLE and _is_garbled(sample[:20_000], page):
        return "".join(east_asian.decode_line(line, asian_page) for line in data.splitlines(keepends=True)), asian_page
    text = _STRAY_BYTES.sub(lambda stray: _bytes_of(stray[0]).decode(page, "replace"), text)
    could_be_asian = asian_page and (usualness >= east_asian.PLAUSIBLE or _RUN_OF_HIGH_BYTES.search(sample))
    return text, page if page != "cp1252" or could_be_asian else None


def _is_garbled(sample: bytes, page: str) -> bool:
    """Whether a third of the words are unlike any that Europe writes."""
    words = [word.decode(page, "replace").strip("«»“”„’–—…°\xa0") for word in _HIGH_WORD.findall(sample)]
    odd = [word for word in words if _oddness(word) or word[1:] not in (word[1:].lower(), word[1:].upper())]
    return 3 * len(odd) >= len(words)


def _wide_encoding(data: bytes) -> str | None:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    even, odd = data[:2000:2], data[1:2000:2]
    for zeros, letters, encoding in ((odd, even, "utf-16-le"), (even, odd, "utf-16-be")):
        if zeros.count(0) > 0.6 * len(zeros) and letters.count(0) < 0.1 * len(letters):
            return encoding
    return None


def _bytes_of(text: str) -> bytes:
    return text.encode("utf-8", "surrogateescape")


def _oddness(word: str) -> int:
    """How unlike a word of a European language this is."""
    if len(word) == 1:
        return int(word == "\ufffd")
    foreign = [letter for letter in word if not letter.isascii() and letter not in "’–—«»“”„°…\xa0"]
    scripts = {unicodedata.name(letter, "?").split()[0] for letter in word if letter.isalpha()}
    return (
        sum(not letter.isalpha() or letter in _RARE_LETTERS for letter in foreign) * 2
        + 2 * (len(scripts) > 1)
        + 2 * (scripts == {"LATIN"} and len(foreign) >= 3 and len(foreign) == len(word))
        + any(a.islower() and b.isupper() for a, b in pairwise(word))
    )


def unix_lines(text: str) -> str:
    return text.replace("\r\n", "\n").replace("\r", "\n")


def tidy(text: str) -> str:
    """One line, with single spaces and nothing invisible."""
    if text.isascii() and text.isprintable():
        return " ".join(text.split())
    text = _SURROGATES.sub("\ufffd", _INVISIBLE.sub("", text))
    return " ".join(unicodedata.normalize("NFC", text).split())


@lru_cache(maxsize=8192)
def fold(text: str) -> str:
    """Lower-case letters and digits without accents: the form in which names are compared."""
    return "".join(c for c in unicodedata.normalize("NFKD", text.casefold()) if c.isalnum())


def shorten(text: str, limit: int = 40) -> str:
    text = tidy(text[: limit * 10])
    return text if len(text) <= limit else text[: limit - 1] + "…"


def without_addresses(text: str) -> str:
    """Also hides what is left of an address that was cut short."""
    return re.sub(r"[^\s/@]{1,100}@[^\s/]+", "[…]", text) if "@" in text else text


def counted(number: int, noun: str) -> str:
    return f"{number:,} {noun}{'' if number == 1 else 's'}"


def whole_number(text: str) -> int | None:
    """Reads 2500, 2,500, 2.500 and 2'500 alike."""
    text = tidy(text).replace("−", "-")
    if re.fullmatch(r"[+-]?[1-9]\d{0,2}([., '’]\d{3}){1,4}", text):
        return int(re.sub(r"[., '’]", "", text))
    plain = re.fullmatch(r"([+-]?\d{1,15})([.,]0{1,2})?", text)
    return int(plain[1]) if plain else None
