"""Brings the .po files in line with the texts in the code and templates: python tools/update_translations.py"""

import io
from pathlib import Path

from babel.messages import Catalog
from babel.messages.extract import extract_from_dir
from babel.messages.pofile import read_po, write_po

PACKAGE = Path(__file__).parent.parent / "generator" / "satpodium"
TRANSLATIONS = PACKAGE / "theme" / "translations"
PLURALS = {"es": "n != 1", "de": "n != 1", "fr": "n > 1", "it": "n != 1"}
_METHODS = [
    ("render/**.py", "python"),
    *((f"{folder}/**.py", "python") for folder in ("kinds", "entry", "desk")),
    *((folder, "jinja2.ext:babel_extract") for folder in ("theme/templates/**", "theme/kind/**", "**/templates/**")),
]


def messages() -> dict[str | tuple[str, ...], list[str]]:
    """Each text, with the files that use it."""
    found: dict[str | tuple[str, ...], list[str]] = {}
    for file, _, message, _, _ in extract_from_dir(PACKAGE, _METHODS, {"**": {"silent": "false"}}):
        found.setdefault(message if isinstance(message, str) else tuple(message[:2]), []).append(Path(file).name)
    return found


def main() -> None:
    texts = messages()
    for language, plural in PLURALS.items():
        path = TRANSLATIONS / f"{language}.po"
        old = read_po(io.BytesIO(path.read_bytes() if path.exists() else b""))
        new = Catalog()
        for text, files in texts.items():
            known = old.get(text if isinstance(text, str) else text[0])
            new.add(text, known.string if known else None, auto_comments=[", ".join(dict.fromkeys(files))])
        body = io.BytesIO()
        write_po(body, new, width=0, omit_header=True)
        header = (
            '# Model-translated from English. Corrections by native speakers are welcome.\nmsgid ""\nmsgstr ""\n'
            f'"Language: {language}\\n"\n"Content-Type: text/plain; charset=utf-8\\n"\n'
            f'"Plural-Forms: nplurals=2; plural=({plural});\\n"\n\n'
        )
        path.write_bytes(header.encode() + body.getvalue().rstrip() + b"\n")


if __name__ == "__main__":
    main()
