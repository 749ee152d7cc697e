"""Finds the site's own styles that have no effect."""

import re
from collections.abc import Iterator
from pathlib import Path

from satpodium.common.files import children, is_clutter
from satpodium.common.problems import Problem, warning
from satpodium.common.text import decode
from satpodium.render.theme import THEME

_REMEDY = (
    "Styles for pages belong in site_src/static/site.css, those for certificates in site_src/templates/certificate.css."
)
_EXTEND = 'Begin it with {% extends "theme/certificate.css" %}, and keep only your own rules.'


def style_problems(source: Path, *, certificate_is_designed: bool) -> Iterator[Problem]:
    """`source` is the folder site_src."""
    templates, static = _texts(source / "templates", "*"), _texts(source / "static", "*.css", "*.html", "*.js", "*.svg")
    mentioned = "".join([*templates.values(), *static.values()])
    built_in = [*(THEME / "assets").glob("*.css"), *(THEME / "templates").glob("*.css")]
    used = {source / "static/site.css", *(source / "templates" / path.name for path in built_in)}
    for path in (*children(source), *static, *templates):
        can_load = path.parent != source
        name = path.name if path in templates else rf"(?<!theme/){re.escape(path.name)}"
        if path.suffix.lower() == ".css" and path not in used and not (can_load and re.search(name, mentioned)):
            yield warning(path, "Nothing uses this style file.", _REMEDY)
    path = source / "templates/certificate.css"
    if path in templates:
        markup = "".join(text for each, text in templates.items() if each.suffix != ".css")
        markup += "".join(_texts(THEME / "templates", "certificate.*").values())
        for name in _names_in_selectors(templates[path]):
            if not re.search(rf"(?<![\w-]){re.escape(name[1:])}(?![\w-])", markup) and name != ".f1":
                remedy = "Correct the name, or remove the rule."
                yield warning(path, f"No part of a certificate is called '{name}', so its style has no effect.", remedy)
        if certificate_is_designed and not re.search(r"theme/certificate\.css|\bsheet\.", templates[path]):
            message = "This replaces the built-in styles, so site.yaml cannot set the certificate's page or background."
            yield warning(path, message, _EXTEND)


def _texts(folder: Path, *patterns: str) -> dict[Path, str]:
    paths = sorted(path for pattern in patterns for path in folder.rglob(pattern))
    return {path: decode(path.read_bytes()) for path in paths if path.is_file() and not is_clutter(path.name)}


def _names_in_selectors(css: str) -> list[str]:
    plain = re.sub(r"/\*.*?\*/|\{\{.*?\}\}|\{%.*?%\}|\{#.*?#\}|\[.*?\]", "", css, flags=re.S)
    selectors = (part.rpartition("}")[2].rpartition(";")[2] for part in plain.split("{")[:-1])
    return list(dict.fromkeys(re.findall(r"[.#][a-zA-Z_][\w-]*", " ".join(selectors))))
