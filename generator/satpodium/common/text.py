"""The one place where bytes become text, and where text is tidied for comparing or publishing."""

import codecs
import re
import unicodedata
from functools import lru_cache
from itertools import pairwise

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
_INVISIBLE = re.compile(
    "[\x00-\x08\x0e-\x1f\x7f-\x9f\xad\u200b\u200e\u200f\u202a-\u202e\u2060-\u2069\ufeff\ufffe\uffff]"
)
_SURROGATES = re.compile("[\ud800-\udfff]")
ADDRESS = re.compile(r"[\w.+%'-]{1,64}@[^\W_][\w-]{0,62}(?:\.[\w-]{1,63}){0,6}\.[^\W\d_]{2,24}")


def decode(data: bytes) -> str:
    return decode_with_guess(data)[0]


def decode_with_guess(data: bytes) -> tuple[str, str | None]:
    """The text, and the legacy code page that had to be guessed for part of it, if any."""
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
    return _STRAY_BYTES.sub(lambda stray: _bytes_of(stray[0]).decode(page, "replace"), text), page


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
