"""The languages in which pages and certificates come."""

import re
from typing import Annotated

from pydantic import AfterValidator

from satpodium.common.settings import invalid
from satpodium.common.text import fold

LANGUAGES = {
    "en": "english ingles englisch anglais inglese",
    "es": "spanish espanol castellano spanisch espagnol spagnolo",
    "de": "german aleman deutsch allemand tedesco",
    "fr": "french frances franzosisch francais francese",
    "it": "italian italiano italienisch italien",
}


def language_code(text: str) -> str | None:
    """'Deutsch' gives de, and 'de_ch' gives de-CH."""
    if (tag := re.fullmatch(r"([a-z]{2})(?:[-_]([a-z]{2}))?", text.strip().lower())) and tag[1] in LANGUAGES:
        return f"{tag[1]}-{tag[2].upper()}" if tag[2] else tag[1]
    return next((code for code, names in LANGUAGES.items() if fold(text) in names.split()), None)


def _known_language(text: str) -> str:
    if code := language_code(text):
        return code
    raise invalid(f"There is no translation for '{text}'.", f"Use one of: {', '.join(LANGUAGES)}.")


Language = Annotated[str, AfterValidator(_known_language)]
