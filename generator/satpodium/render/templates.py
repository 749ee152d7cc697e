"""The templates: the site's own, then those of the theme and of each kind."""

import re
import traceback
from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import cached_property, lru_cache
from pathlib import Path
from typing import Any

import jinja2
from markupsafe import escape

from satpodium.common.files import is_clutter, read_bytes
from satpodium.common.problems import InputError, Place, Problem, choices_hint, refusal, warning
from satpodium.common.text import decode
from satpodium.registry import KINDS, kind_folder
from satpodium.render.theme import THEME
from satpodium.results.records import TABLE_ONLY

OWN_TEMPLATES = "site_src/templates"


@dataclass(frozen=True, slots=True)
class Sources:
    """The site's own material."""

    templates: Path | None = None
    files: dict[str, Path | bytes] = field(default_factory=dict)  # by path in the site


class Templates:
    def __init__(self, sources: Sources) -> None:
        self.sources = sources

    @cached_property
    def _built_in(self) -> jinja2.BaseLoader:
        """A kind's templates are named like distance/sum.html; for those that it lacks, theme/kind/ stands in."""
        folders: dict[str, list[Path]] = {kind: [kind_folder(kind) / "templates"] for kind in KINDS} | {TABLE_ONLY: []}
        kinds = {kind: jinja2.FileSystemLoader([*own, THEME / "kind"]) for kind, own in folders.items()}
        theme = jinja2.FileSystemLoader([THEME / "templates", THEME / "assets"])
        return jinja2.ChoiceLoader([theme, jinja2.PrefixLoader(kinds)])

    @cached_property
    def _environment(self) -> jinja2.Environment:
        theme = self._built_in
        loaders = [jinja2.FunctionLoader(self._own_template), theme, jinja2.PrefixLoader({"theme": theme})]
        environment = jinja2.Environment(
            loader=jinja2.ChoiceLoader(loaders),
            autoescape=lambda name: not (name or "").endswith((".txt", ".css", ".js")),
            undefined=jinja2.StrictUndefined,
            trim_blocks=True,
            lstrip_blocks=True,
            keep_trailing_newline=True,
            auto_reload=False,
            optimized=False,  # looking for constants would take longer than it ever saves
        )
        environment.policies["json.dumps_kwargs"] = {"separators": (",", ":")}
        environment.filters["escaped"] = _escaped
        return environment

    def own_template_problems(self) -> Iterator[Problem]:
        """Those that cannot be read, and those that nothing uses."""
        if not (folder := self.sources.templates):
            return
        paths = [path for path in sorted(folder.rglob("*")) if path.is_file() and not is_clutter(path.name)]
        built_in = self._built_in.list_templates()
        mentioned = "".join(decode(path.read_bytes()) for path in paths)
        for name in (path.relative_to(folder).as_posix() for path in paths):
            place = Place(f"{OWN_TEMPLATES}/{name}")
            if name not in built_in and name not in mentioned:
                if not name.lower().endswith(".css"):  # styles.py reports those
                    yield warning(place, "Nothing uses this template.", choices_hint(name, built_in))
                continue
            try:
                self.load(name)
            except jinja2.TemplateSyntaxError as failure:
                yield from _template_fault(place.at(failure.lineno), failure).problems

    def _own_template(self, name: str) -> tuple[str, str, None] | None:
        folder = self.sources.templates
        path = folder.joinpath(*jinja2.loaders.split_template_path(name)) if folder else None
        if not path or not path.is_file():
            return None
        shown = f"{OWN_TEMPLATES}/{name}"
        text = decode(read_bytes(path, shown))
        return _appending(text) if name.endswith((".css", ".js")) else text, shown, None

    def load(self, template: str) -> jinja2.Template:
        """Each is compiled once."""
        return self._environment.get_template(template)

    def render(self, template: str, context: dict[str, Any]) -> str:
        try:
            return self.load(template).render(context)
        except InputError:
            raise
        except Exception as failure:
            if place := self._place_in_own_templates(failure, template):
                raise _template_fault(place, failure) from None
            raise

    def _place_in_own_templates(self, failure: Exception, template: str) -> Place | None:
        frames = traceback.extract_tb(failure.__traceback__)
        own = [Place(frame.filename, frame.lineno) for frame in frames if frame.filename.startswith(OWN_TEMPLATES)]
        # An override can also break the theme's templates that build on it.
        return own[-1] if own else Place(f"{OWN_TEMPLATES}, for {template}") if self.sources.templates else None


@lru_cache(maxsize=50_000, typed=True)
def _escaped(value: object) -> str:
    """For the cells of a long table. Most repeat, and escaping each anew would take a third of the page's time."""
    return str(escape(value))


def _appending(text: str) -> str:
    """Styles and scripts have no blocks, and Jinja would drop whatever follows `extends`. So it is added instead."""
    text, extends = re.subn(r"""(\{%[-+]?\s*)extends(?=\s*["']theme/)""", r"\1include", text)
    return re.sub(r"\{\{-? *super\(\) *-?\}\}", "", text) if extends else text


def _template_fault(place: Place, failure: Exception) -> InputError:
    if isinstance(failure, RecursionError):
        return refusal(
            place, "The template builds on itself.", "To extend the built-in one, write 'theme/' before its name."
        )
    reason = str(failure.message if isinstance(failure, jinja2.TemplateError) else failure)
    if isinstance(failure, jinja2.TemplateNotFound):
        reason = f"there is no template '{failure.name}'"
    return refusal(
        place, f"The template fails: {reason.rstrip('.')}.", "Correct it, or remove it to use the built-in one."
    )
