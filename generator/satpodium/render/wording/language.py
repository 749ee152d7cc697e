"""One language: its translations, dates and numbers. Nothing here depends on the machine's locale."""

import gettext
import io
from collections.abc import Iterable
from datetime import date as Day
from datetime import datetime
from decimal import Decimal
from functools import cache

from babel import Locale, UnknownLocaleError, dates, lists, numbers
from babel.messages.mofile import write_mo
from babel.messages.pofile import read_po
from markupsafe import Markup

from satpodium.render.theme import THEME

_CONTINENTS = {"AF": "002", "AN": "AQ", "AS": "142", "EU": "150", "NA": "003", "OC": "009", "SA": "005"}
# Those that the country file names otherwise than Unicode's tables do.
_OTHERWISE_NAMED = {
    "Fed. Rep. of Germany": "DE",
    "Czech Republic": "CZ",
    "Slovak Republic": "SK",
    "Bosnia-Herzegovina": "BA",
    "Republic of Korea": "KR",
    "Republic of Kosovo": "XK",
}


@cache
def _territories() -> dict[str, str]:
    return {name: code for code, name in Locale("en").territories.items()} | _OTHERWISE_NAMED


@cache
def wording(language: str) -> "Wording":
    return Wording(language)


class Wording:
    def __init__(self, language: str) -> None:
        self.language = language
        self._translations = _translations(language[:2])
        try:
            # Plain English is the day-first kind, which is what these contests use.
            self.locale = Locale.parse("en_GB" if language == "en" else language.replace("-", "_"))
        except UnknownLocaleError:
            self.locale = Locale.parse(language[:2])
        self._thousands = numbers.get_group_symbol(self.locale)
        self._point = numbers.get_decimal_symbol(self.locale)
        self._dates: dict[tuple[Day, str], str] = {}

    def gettext(self, message: str, /, **values: object) -> str:
        return _filled(self._translations.gettext(message), values)

    def ngettext(self, singular: str, plural: str, number: int, /, **values: object) -> str:
        return _filled(self._translations.ngettext(singular, plural, number), {"n": self.number(number), **values})

    def number(self, value: int) -> str:
        return f"{value:,}".replace(",", self._thousands)

    def decimal(self, value: float) -> str:
        return numbers.format_decimal(value, locale=self.locale)

    def exact(self, value: Decimal | str) -> str:
        """With all its decimals."""
        return numbers.format_decimal(Decimal(value).normalize(), locale=self.locale, decimal_quantization=False)

    def country(self, name: str) -> str:
        """A DXCC entity that is no state or territory of its own keeps its English name."""
        return str(self.locale.territories.get(_territories().get(name, ""), name))

    def continent(self, code: str) -> str:
        return str(self.locale.territories.get(_CONTINENTS.get(code, ""), code))

    def km(self, value: int) -> str:
        return f"{self.number(value)}\xa0km"

    def degrees(self, value: float | None) -> str:
        return "?" if value is None else f"{value:z.1f}°".replace(".", self._point).replace("-", "−")

    def date(self, day: Day | str) -> str:
        day = datetime.fromisoformat(day) if isinstance(day, str) else day
        return dates.format_date(day, "long", self.locale)

    def moment(self, time: datetime) -> str:
        """Seconds are shown where they decide something."""
        return f"{self.date(time)}, {time:%H:%M:%S}" if time.second else f"{self.date(time)}, {time:%H:%M}"

    def short(self, day: Day, skeleton: str = "MMMd") -> str:
        if (day, skeleton) not in self._dates:
            noon = datetime(day.year, day.month, day.day, 12)
            self._dates[day, skeleton] = dates.format_skeleton(skeleton, noon, locale=self.locale)
        return self._dates[day, skeleton]

    def period(self, start: datetime, end: datetime) -> str:
        return dates.format_interval(start.date(), end.date(), "yMMMd", locale=self.locale)

    def listed(self, items: Iterable[str]) -> str:
        return lists.format_list(list(items), locale=self.locale)

    def either(self, items: Iterable[str]) -> str:
        return lists.format_list(list(items), "or", locale=self.locale)


def _translations(language: str) -> gettext.NullTranslations:
    path = THEME / "translations" / f"{language}.po"
    if not path.is_file():
        return gettext.NullTranslations()
    compiled = io.BytesIO()
    write_mo(compiled, read_po(io.BytesIO(path.read_bytes())))
    compiled.seek(0)
    return gettext.GNUTranslations(compiled)


def _filled(text: str, values: dict[str, object]) -> str:
    """Where one value is markup, the text and the other values are escaped here rather than later."""
    if any(isinstance(value, Markup) for value in values.values()):
        return Markup.escape(text).format(**values)
    return text.format(**values) if values else text
