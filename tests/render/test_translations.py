import io
import re

import pytest
from babel.messages.pofile import read_po

from tools.update_translations import PLURALS, TRANSLATIONS, messages


def placeholders(text):
    return set(re.findall(r"\{.*?\}", text))


@pytest.mark.parametrize("language", PLURALS)
def test_every_text_is_translated_with_its_placeholders(language):
    catalogue = {
        each.id: each.string for each in read_po(io.BytesIO((TRANSLATIONS / f"{language}.po").read_bytes())) if each.id
    }
    assert catalogue.keys() == messages().keys()
    for english, translated in catalogue.items():
        if isinstance(english, str):
            assert translated and placeholders(translated) == placeholders(english), english
        else:
            assert all(translated) and placeholders(translated[1]) == placeholders(english[1]), english
            assert placeholders(translated[0]) - {"{n}"} == placeholders(english[0]) - {"{n}"}, english
