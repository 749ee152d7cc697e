"""What a job works with: its surroundings, its language and the templates."""

from dataclasses import dataclass, field
from functools import cached_property
from typing import Any
from urllib.parse import quote

from markupsafe import Markup

from satpodium import __version__
from satpodium.common.problems import Problem
from satpodium.render.colours import palette
from satpodium.render.kind_view import KindView
from satpodium.render.model import EditionRef, Surroundings
from satpodium.render.templates import Templates
from satpodium.render.wording.language import Wording, wording
from satpodium.render.wording.phrases import Phrases


@dataclass
class Page:
    """One file in the making."""

    templates: Templates
    surroundings: Surroundings
    path: str
    problems: list[Problem] = field(default_factory=list)

    @property
    def edition(self) -> EditionRef:
        assert self.surroundings.edition, "only the jobs of an edition ask for it"
        return self.surroundings.edition

    @cached_property
    def words(self) -> Wording:
        return wording(self.surroundings.language)

    @cached_property
    def phrases(self) -> Phrases:
        return Phrases(self.words, self.surroundings.edition.terms if self.surroundings.edition else None)

    @cached_property
    def view(self) -> KindView:
        return self.phrases.view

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
        base = self.surroundings.site.url
        return base and base + quote(target.removesuffix("index.html"))

    def render(self, template: str, **values: Any) -> str:
        surroundings, words = self.surroundings, self.words
        context = {
            "site": surroundings.site,
            "brand": surroundings.brand,
            "colours": palette(surroundings.brand.primary, surroundings.brand.accent),
            "language": words.language,
            "certificates": surroundings.certificates,
            "edition": surroundings.edition,
            "terms": surroundings.edition.terms if surroundings.edition else None,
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
        return self.templates.render(template, context | values)
