"""Everything that a build would find, and what else needs the organiser's eye. Writes nothing."""

from dataclasses import dataclass, field, replace
from datetime import UTC, datetime
from itertools import islice
from pathlib import Path

from satpodium.build.cache import Cache
from satpodium.build.plan import Options, Plan, Progress, gather
from satpodium.common.files import find
from satpodium.common.problems import Advice, InputError, Problem, has_errors, note, warning
from satpodium.edition.file_names import RULES_NAMES, is_edition
from satpodium.edition.folder import folder_on_disk
from satpodium.edition.journal import PENDING, read_record
from satpodium.edition.nameless import nameless
from satpodium.operations.freeze import drift
from satpodium.operations.orbits import days_without_elements
from satpodium.operations.privacy import privacy_warnings
from satpodium.render.edition_jobs import letter_job
from satpodium.render.jobs import Job, run_job
from satpodium.render.templates import Templates
from satpodium.results.public import public
from satpodium.results.records import Results
from satpodium.scoring.advice import Adviser
from satpodium.scoring.evaluate import Evaluation, evaluate
from satpodium.scoring.examples import example_problems
from satpodium.scoring.forecast import Forecaster
from satpodium.scoring.partial_logs import partial_log_notes
from satpodium.scoring.review import ReviewItem, review


@dataclass(frozen=True)
class CheckedEdition:
    folder: Path
    state: str
    entrants: int
    contacts: int
    review: list[ReviewItem]
    adviser: Adviser | None
    forecaster: Forecaster
    results: Results
    withheld: bool = False  # its scores and its review list have been taken out

    def advice(self, item: ReviewItem) -> list[Advice]:
        """Costly, so it is asked for only what is shown."""
        texts = (self.adviser.advice(ruling) for ruling in item.rulings if self.adviser)
        advised = [self.forecaster.advice(each).under(self.folder) for each in texts if each]
        if advised and item.scores and not (advised[0].effect or advised[0].blanks):
            before, after = item.scores
            own = f"{item.callsign}: score " + (f"{before:,} -> {after:,}" if before != after else f"stays {after:,}")
            advised[0] = replace(advised[0], effect=(own, "ranks and trophies are not worked out for this one"))
        return advised


@dataclass
class Checked:
    editions: list[CheckedEdition] = field(default_factory=list)
    problems: list[Problem] = field(default_factory=list)
    forecasts: dict[Advice, Advice] = field(default_factory=dict)

    def without_hidden_scores(self) -> "Checked":
        """For readers other than the organiser. What a ruling would change tells of scores too."""
        editions = [
            replace(each, results=public(each.results), review=[], withheld=True)
            if each.results.edition.scores_hidden
            else each
            for each in self.editions
        ]
        shown = {each.folder for each in editions if not each.withheld}
        problems = [
            replace(each, advice=replace(each.advice, effect=None))
            if each.advice and Path(each.advice.file).parent not in shown
            else each
            for each in self.problems
        ]
        return Checked(editions, problems)

    def inspect(self, folder: Path, found: Evaluation) -> None:
        if (folder / PENDING).is_dir():
            message = f"'{read_record(folder / PENDING).what}' was cut off. It counts as not done."
            self.problems.append(warning(folder, message, "Do it again before you commit, which also clears up."))
        if not (results := found.results):
            return
        if results.frozen:
            self.problems += (problem.under(folder) for problem in drift(folder_on_disk(folder), results))
        elif found.scored:
            self.problems += (problem.under(folder) for problem in nameless(found.scored.edition))
            gaps = days_without_elements(found.scored.edition, datetime.now(UTC))
            self.problems += (problem.under(folder) for problem in gaps)
            failed = example_problems(found.scored.edition, folder_on_disk(folder))
            self.problems += (problem.under(folder) for problem in failed)
        if results.edition.takes_entries and not results.edition.contact:
            rules = find(folder, *RULES_NAMES) or folder
            message = "There is no contact, so the site cannot say where to send logs and protests."
            self.problems.append(warning(rules, message, "Add a line 'contact:' with an e-mail or web address."))
        state = "frozen" if results.frozen else results.edition.status
        contacts = sum(len(entrant.contacts) for entrant in results.entrants.values())
        adviser, forecaster = found.adviser, Forecaster(found)
        doubts = review(found.scored, adviser) if found.scored and adviser else []
        late = _late_logs(adviser) if adviser else []
        self.problems += (problem.under(folder) for problem in late)
        if found.scored and adviser:
            self.problems += (problem.under(folder) for problem in partial_log_notes(found.scored, adviser))
        for advice in (problem.advice for problem in (*found.problems, *late) if problem.advice):
            self.forecasts[advice.under(folder)] = forecaster.advice(advice).under(folder)
        self.editions.append(
            CheckedEdition(folder, state, len(results.entrants), contacts, doubts, adviser, forecaster, results)
        )


def check_site(options: Options, progress: Progress) -> Checked:
    """`options.site` may also be a single edition."""
    checked, folder = Checked(), options.site
    if not find(folder, "contests") and is_edition(folder):
        found = evaluate(folder_on_disk(folder), skip_unreadable=options.skip_unreadable)
        checked.problems += (problem.under(folder) for problem in found.problems)
        checked.inspect(folder, found)
    else:
        plan = gather(options, Cache(None), progress, checked.inspect)
        checked.problems[:0] = plan.problems
        if plan.sources.templates and not has_errors(plan.problems):
            checked.problems += _template_problems(plan)
    checked.problems += privacy_warnings(folder)
    checked.problems = [
        replace(each, advice=checked.forecasts.get(each.advice, each.advice)) if each.advice else each
        for each in checked.problems
    ]
    return checked


def _late_logs(adviser: Adviser) -> list[Problem]:
    return [
        adviser.advising(
            note(entrant.claims[0].source, f"The log of {call} is late, and has no rank.", "A ruling can accept it."),
            adviser.accept_late(call),
        )
        for call, entrant in adviser.edition.entrants.items()
        if entrant.status == "late" and entrant.claims
    ]


def _template_problems(plan: Plan) -> list[Problem]:
    """Reads each of the site's own templates, and tries one file of each sort."""
    templates, problems = Templates(plan.sources), list[Problem]()
    jobs = [job for part in plan.parts[:-1] for job in {_sort_of(job): job for job in part.jobs()}.values()]
    for _, surroundings, entry in plan.editions:
        results = entry.digest.results
        jobs += (letter_job(surroundings, results, entrant) for entrant in islice(results.entrants.values(), 1))
    for job in jobs:
        try:
            if job.path.endswith((".html", ".xml", ".pdf", ".txt", ".css")):
                run_job(job, templates)
        except InputError as failure:
            # Checking needs no Pango: a template fails before that is missed.
            problems += (each for each in failure.problems if each.place.file.startswith("site_src"))
    return list(dict.fromkeys([*templates.own_template_problems(), *problems]))


def _sort_of(job: Job) -> object:
    return job.maker, job.path.rpartition("/")[2]
