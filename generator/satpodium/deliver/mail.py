"""One letter for each entrant, with the result and the PDFs."""

from dataclasses import dataclass
from email.headerregistry import Address
from email.message import EmailMessage
from email.policy import SMTP
from pathlib import Path

from satpodium.build.cache import Cache
from satpodium.build.plan import Options, Progress, gather
from satpodium.build.workers import Workers, cores
from satpodium.common.files import PRIVATE, checksum, ignored_folder, remove, write_together
from satpodium.common.problems import InputError, Problem, has_errors, note, refusal, warning
from satpodium.common.text import tidy
from satpodium.edition.address_book import read_addresses
from satpodium.render.edition_jobs import certificate_jobs, letter_job
from satpodium.results.records import EntrantResult

UNFOLDED = SMTP.clone(max_line_length=900)  # a folded subject is read back with a space in front


@dataclass(frozen=True)
class Draft:
    callsign: str
    status: str  # of the edition: a final result is news even to those who were told the provisional one
    outcome: str  # a checksum of the entrant's result
    path: Path
    has_address: bool  # in the address book


def mail_folder(edition: Path) -> Path:
    return edition / PRIVATE / "mail"


def write_drafts(folder: Path, options: Options, progress: Progress) -> tuple[list[Draft], list[Problem]]:
    plan = gather(options, Cache(None), progress, only=folder)
    problems = plan.problems
    addresses = read_addresses(folder, found := list[Problem]())
    problems += (problem.under(folder) for problem in found)
    if has_errors(problems):
        raise InputError(*problems)
    source, surroundings, entry = plan.editions[0]
    if entry.ref.terms.scores_hidden:
        message = f"The edition is {entry.ref.terms.status}, and its scores are still hidden."
        raise refusal(folder / "rules.yaml", message, "Write 'status: provisional' or 'status: final' first.")
    if not surroundings.site.url:
        problems.append(note(options.site / "site_src/site.yaml", "The letters have no link.", "Set 'url'."))
    results = source.take_results()
    parts: dict[str, dict[str, bytes]] = {callsign: {} for callsign in results.entrants}
    jobs = (
        (callsign, job)
        for callsign, entrant in results.entrants.items()
        for job in (
            letter_job(surroundings, results, entrant),
            *(certificate_jobs(surroundings, entrant) if surroundings.certificates else ()),
        )
    )
    with Workers(cores()) as workers:
        for callsign, job, made in workers.run(plan.sources, jobs):
            parts[callsign][job.path.rpartition("/")[2]] = made.content
            problems += made.problems
            progress("Writing letters", sum(map(bool, parts.values())), len(parts))
    status = entry.ref.terms.status
    drafts = [
        Draft(call, status, _outcome(each), mail_folder(folder) / f"{call}.eml", bool(addresses.get(call)))
        for call, each in results.entrants.items()
    ]
    letters = {
        each.path: _message(each.callsign, addresses.get(each.callsign, []), parts[each.callsign]) for each in drafts
    }
    problems += _store(ignored_folder(folder / PRIVATE) / "mail", letters)
    if without := [callsign for callsign in parts if not addresses.get(callsign)]:
        remedy = "Add rows of callsign,email to this file."
        problems.append(warning(folder / PRIVATE / "addresses.csv", f"No address for {', '.join(without)}.", remedy))
    return drafts, problems


def _outcome(entrant: EntrantResult) -> str:
    ranks = [placing.rank for placing in entrant.places.values()]
    return checksum(repr((entrant.score, ranks, entrant.trophies, entrant.diplomas)).encode())[:8]


def _store(folder: Path, letters: dict[Path, EmailMessage]) -> list[Problem]:
    """Replaces and removes only drafts that are still as they were written."""
    record = folder / ".written"
    ours = set(record.read_text(encoding="utf-8", errors="replace").split()) if record.is_file() else set()
    untouched = {path for path in folder.glob("*.eml") if checksum(path.read_bytes()) in ours}
    edited = [path for path in letters if path.exists() and path not in untouched]
    files = {path: letter.as_bytes(policy=UNFOLDED) for path, letter in letters.items() if path not in edited}
    write_together({record: "\n".join(map(checksum, files.values())), **files})
    for stale in untouched - letters.keys():
        remove(stale)
    remedy = "Delete it to have it written afresh."
    return [warning(path, "You have changed this draft, so it is kept as it is.", remedy) for path in edited]


def _message(callsign: str, addresses: list[str], files: dict[str, bytes]) -> EmailMessage:
    subject, _, body = files.pop("letter.txt").decode("utf-8").strip().partition("\n")
    message = EmailMessage(SMTP)
    # Otherwise the mail library would decode a title that is written like an encoded header.
    message["Subject"] = tidy(subject).replace("=?", "= ?")
    if addresses:
        message["To"] = [Address(callsign, *address.rsplit("@", 1)) for address in addresses]
    message["X-Unsent"] = "1"  # mail programs open it for sending
    message.set_content(body.strip() + "\n", cte="quoted-printable")
    for name, content in sorted(files.items()):
        message.add_attachment(content, maintype="application", subtype="pdf", filename=f"{callsign}-{name}")
    return message
