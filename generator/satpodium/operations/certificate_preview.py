"""One certificate or diploma, made just as the build would make it."""

from dataclasses import dataclass, field, replace
from datetime import UTC, datetime
from pathlib import Path

from satpodium.build.cache import Cache
from satpodium.build.plan import Options, gather
from satpodium.common.problems import InputError, Problem, has_errors
from satpodium.operations.publish import quietly
from satpodium.render.certificates.awards import awards
from satpodium.render.certificates.pango import import_weasyprint
from satpodium.render.edition_jobs import certificate_jobs
from satpodium.render.jobs import run_job
from satpodium.render.templates import Templates
from satpodium.results.codes import Verdict
from satpodium.results.records import OVERALL, ContactResult, EntrantResult, Placing, PublishedRules

_MADE_UP_SQUARES = ("FN42", "IN80", "IO91", "KP21", "KO85", "HP94", "KM69")


@dataclass(frozen=True)
class Preview:
    pdf: bytes | None  # None after an error, or for an edition without certificates
    shown: str  # one of the choices, or empty for a made-up entrant
    choices: list[str]  # like HB9QRA/certificate.pdf
    problems: list[Problem]
    levels: list[str] = field(default_factory=list)  # of the diplomas that have been earned


def preview_certificate(edition: Path, wanted: str = "") -> Preview:
    """Raises InputError without Pango. Where nobody has a published result, the entrant is made up."""
    import_weasyprint()
    plan = gather(Options(edition.parents[2]), Cache(None), quietly, only=edition)
    problems = [each for each in plan.problems if each.level == "error" or "site.y" in each.place.file.lower()]
    if has_errors(problems) or not plan.editions[0][2].ref.terms.from_logs:
        return Preview(None, "", [], problems)
    source, surroundings, entry = plan.editions[0]
    terms = entry.ref.terms
    earned = {
        f"{entrant.callsign}/{award.file}": entrant
        for entrant in source.take_results().entrants.values()
        for award in awards(entrant, terms)
    }
    levels = sorted({award.level for entrant in earned.values() for award in awards(entrant, terms) if award.level})
    shown = wanted if wanted in earned else next(iter(earned), "")
    if not shown:
        surroundings = replace(surroundings, edition=replace(entry.ref, terms=replace(terms, sample=True)))
    jobs = certificate_jobs(surroundings, earned.get(shown) or _made_up(terms))
    try:
        made = run_job(next(job for job in jobs if job.path.endswith(shown.partition("/")[2])), Templates(plan.sources))
    except InputError as failure:
        return Preview(None, shown, list(earned), [*problems, *failure.problems], levels)
    return Preview(made.content, shown, list(earned), [*problems, *made.problems], levels)


def _made_up(terms: PublishedRules) -> EntrantResult:
    category = next((key for key, group in terms.groups.items() if group.kind == "category"), None)
    time = terms.start or datetime(2000, 1, 1, tzinfo=UTC)
    contacts = [
        ContactResult(call="W1QRB", time=time, locators=(square,), my_locators=("JN47",), verdict=Verdict.COUNTED)
        for square in _MADE_UP_SQUARES
    ]
    score = len(contacts)
    places = {key: Placing(rank=2, of=12, score=score) for key in (OVERALL, category) if key}
    return EntrantResult(
        callsign="HB9QRA", name="Sample Romeo Alfa", category=category, score=score, places=places, contacts=contacts
    )
