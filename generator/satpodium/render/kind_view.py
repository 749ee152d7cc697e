"""What pages need to know of a kind of contest. The defaults serve a kind that has nothing special."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import NamedTuple

from satpodium.registry import kind_part
from satpodium.render.certificates.awards import Award
from satpodium.render.wording.language import Wording
from satpodium.results.codes import Verdict
from satpodium.results.records import ContactResult, EntrantResult, PublishedRules, SatelliteFacts


class ContactColumn(NamedTuple):
    """The one column of the table of contacts that is the kind's own."""

    heading: str
    numeric: bool
    in_km: bool = True  # if it is numeric


class Explanation(NamedTuple):
    """What a kind adds to one line of the table of contacts."""

    notes: list[str]
    repeated_call: str | None = None
    with_km: bool = False  # beside the locators, as the kind's own column holds something else


class FormRequest(NamedTuple):
    """All that an entry form is made from."""

    terms: PublishedRules
    words: Wording
    verdicts: dict[str, str]
    satellites: list[SatelliteFacts]
    colour: str


@dataclass(frozen=True)
class KindView:
    """Works from the published rules alone, so that a frozen edition is shown exactly like a live one."""

    terms: PublishedRules
    words: Wording

    @property
    def locator_length(self) -> int:
        return 6

    @property
    def atlas(self) -> str | None:
        """The outlines of regions that its maps show."""
        return None

    @property
    def region_names(self) -> dict[str, str]:
        return {}

    @property
    def has_satellites(self) -> bool:
        """If not, nothing of the edition speaks of them."""
        return True

    @property
    def count_titles(self) -> dict[str, str]:
        """For the keys of an entrant's `counts`."""
        return {}

    def route(self, contact: ContactResult) -> str:
        """How a contact was made."""
        return contact.satellite or ""

    def explainer(self, entrant: EntrantResult) -> Callable[[ContactResult], Explanation]:
        return lambda _contact: Explanation([])

    @property
    def shading(self) -> str:
        """What the map's legend calls the contacts that it `shades`."""
        return self.words.gettext("Counts")

    def shades(self, contact: ContactResult) -> bool:
        return contact.verdict == Verdict.COUNTED or bool(contact.bonus)

    def shades_own_square(self, contact: ContactResult) -> bool:
        return False

    def certificate_figure(self, entrant: EntrantResult) -> tuple[str, str] | None:
        """A label and its value, to stand in place of the longest contact."""
        return None

    def verdict_texts(self) -> dict[str, str]:
        """Those that it words in its own way."""
        return {}

    def contact_column(self) -> ContactColumn:
        return ContactColumn("km", numeric=True)

    def contact_cell(self, contact: ContactResult) -> str:
        return "" if contact.km is None else self.words.number(contact.km)

    def entry_columns(self) -> dict[str, str]:
        """The further fields that an entrant must be able to type, each with its heading."""
        return {}

    def scored_fields(self) -> list[str]:
        """The fields without which a valid contact may earn less, with no verdict to say so."""
        return []

    @property
    def awaits_event_logs(self) -> bool:
        """Whether an entrant's log alone gives no score."""
        return False

    def entrant_values(self, entrant: EntrantResult) -> dict[str, object]:
        """Further names for the templates of an entrant's page and letter."""
        return {}

    @property
    def diploma_levels(self) -> list[str]:
        return []

    def diploma_figures(self, entrant: EntrantResult, award: Award) -> list[tuple[str, str]]:
        """Up to three labels, each with its value."""
        return [(self.words.gettext("Score"), self.words.number(entrant.score))]

    @property
    def entry_form(self) -> Callable[[FormRequest], bytes] | None:
        """What makes a workbook for entrants to fill in, if the kind has one."""
        return None


def view_of_kind(terms: PublishedRules, words: Wording) -> KindView:
    view: type[KindView] = kind_part(terms.kind, "view").VIEW if terms.from_logs else KindView
    return view(terms, words)
