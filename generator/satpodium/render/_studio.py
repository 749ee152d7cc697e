"""Runs jobs: holds the templates, and gives each job a Page to work with."""

import traceback
from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import cached_property, lru_cache
from pathlib import Path
from typing import Any
from urllib.parse import quote

import jinja2
from markupsafe import Markup

from satpodium import __version__
from satpodium._common.files import is_clutter, read_bytes
from satpodium._common.problems import InputError, Place, Problem, choices_hint, refusal, warning
from satpodium._common.text import decode
from satpodium.render._colours import palette
from satpodium.render._jobs import Job
from satpodium.render._model import EditionRef, Scene
from satpodium.render._phrases import Phrases
from satpodium.render._theme import THEME
from satpodium.render._wording import Wording, wording
from satpodium.results._json import from_json

_OWN_TEMPLATES = "site_src/templates"


@dataclass(frozen=True, slots=True)
class Sources:
    """The site's own material."""

    templates: Path | None = None
    files: dict[str, Path | bytes] = field(default_factory=dict)  # by path in the site


@dataclass(slots=True)
class Made:
    content: bytes
    problems: list[Problem]  # about this machine's fonts, for example


class Studio:
    def __init__(self, sources: Sources) -> None:
        self.sources = sources
        self._theme = theme = jinja2.FileSystemLoader([THEME / "templates", THEME / "assets"], encoding="utf-8")
        loaders = [jinja2.FunctionLoader(self._own_template), theme, jinja2.PrefixLoader({"theme": theme})]
        self.templates = jinja2.Environment(
            loader=jinja2.ChoiceLoader(loaders),
            autoescape=lambda name: not (name or "").endswith((".txt", ".css", ".js")),
            undefined=jinja2.StrictUndefined,
            trim_blocks=True,
            lstrip_blocks=True,
            keep_trailing_newline=True,
            auto_reload=False,
        )
        self.templates.policies["json.dumps_kwargs"] = {"separators": (",", ":")}

    def make(self, job: Job) -> Made:
        if not job.maker:
            return Made(job.payload, [])
        page = Page(self, _scene(job.scene), job.path)
        content = job.maker(page, from_json(job.kind, job.payload))
        return Made(content.encode("utf-8") if isinstance(content, str) else content, page.problems)

    def own_template_problems(self) -> Iterator[Problem]:
        """Those that cannot be read, and those that nothing uses."""
        if not (folder := self.sources.templates):
            return
        paths = [path for path in sorted(folder.rglob("*")) if path.is_file() and not is_clutter(path.name)]
        built_in = self._theme.list_templates()
        mentioned = "".join(decode(path.read_bytes()) for path in paths)
        for name in (path.relative_to(folder).as_posix() for path in paths):
            place = Place(f"{_OWN_TEMPLATES}/{name}")
            if name not in built_in and name not in mentioned:
                yield warning(place, "Nothing uses this template.", choices_hint(name, built_in))
                continue
            try:
                self.templates.get_template(name)
            except jinja2.TemplateSyntaxError as failure:
                yield from _template_fault(place.at(failure.lineno), failure).problems

    def _own_template(self, name: str) -> tuple[str, str, None] | None:
        folder = self.sources.templates
        path = folder.joinpath(*jinja2.loaders.split_template_path(name)) if folder else None
        if not path or not path.is_file():
            return None
        shown = f"{_OWN_TEMPLATES}/{name}"
        return decode(read_bytes(path, shown)), shown, None


@lru_cache(maxsize=16)
def _scene(data: bytes) -> Scene:
    return from_json(Scene, data)


@dataclass
class Page:
    """One file in the making."""

    studio: Studio
    scene: Scene
    path: str
    problems: list[Problem] = field(default_factory=list)

    @property
    def edition(self) -> EditionRef:
        assert self.scene.edition, "only the jobs of an edition ask for it"
        return self.scene.edition

    @cached_property
    def words(self) -> Wording:
        return wording(self.scene.language)

    @cached_property
    def phrases(self) -> Phrases:
        return Phrases(self.words, self.scene.edition.terms if self.scene.edition else None)

    def url(self, target: str) -> str:
        """A relative link to a path in the site. Whole addresses pass through."""
        if target.startswith(("https://", "http://", "mailto:")):
            return target
        here, there = self.path.split("/")[:-1], target.split("/")
        while here and len(there) > 1 and here[0] == there[0]:
            del here[0], there[0]
        return "../" * len(here) + quote("/".join(there))

    def address(self, target: str) -> str | None:
        """The whole address of a path in the site, if the site knows its own."""
        base = self.scene.site.url
        return base and base + quote(target.removesuffix("index.html"))

    def render(self, template: str, **values: Any) -> str:
        scene, words = self.scene, self.words
        context = {
            "site": scene.site,
            "brand": scene.brand,
            "colours": palette(scene.brand.primary, scene.brand.accent),
            "language": words.language,
            "certificates": scene.certificates,
            "edition": scene.edition,
            "terms": scene.edition.terms if scene.edition else None,
            "path": self.path,
            "root": "../" * self.path.count("/"),
            "url": self.url,
            "address": self.address,
            "version": __version__,
            "_": words.gettext,
            "ngettext": words.ngettext,
            "fmt": words,
            "say": self.phrases,
            "html": Markup,
        }
        try:
            return self.studio.templates.get_template(template).render(context | values)
        except InputError:
            raise
        except Exception as failure:
            if place := self._place_in_own_templates(failure, template):
                raise _template_fault(place, failure) from None
            raise

    def _place_in_own_templates(self, failure: Exception, template: str) -> Place | None:
        frames = traceback.extract_tb(failure.__traceback__)
        own = [Place(frame.filename, frame.lineno) for frame in frames if frame.filename.startswith(_OWN_TEMPLATES)]
        # An override can also break the theme's templates that build on it.
        return own[-1] if own else Place(f"{_OWN_TEMPLATES}, for {template}") if self.studio.sources.templates else None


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
