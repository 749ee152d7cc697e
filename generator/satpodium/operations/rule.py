"""Adds rulings to an edition."""

import re
from collections import Counter
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path

from pydantic import ValidationError

from satpodium.common.problems import InputError, Problem, argument, error, refusal
from satpodium.edition.claim import Claim
from satpodium.edition.rulings import topics
from satpodium.edition.rulings_file import Ruling
from satpodium.edition.rulings_text import ruling_lines, rulings_text
from satpodium.operations.plan import Plan, apply, plan_of, scored_afresh, start_draft
from satpodium.operations.review import Review, open_review


@dataclass(frozen=True)
class Wish:
    """A ruling as the organiser has typed it."""

    station: str
    action: str  # or the key of a proposal
    reason: str
    contact: str = ""  # its key
    settings: Mapping[str, str] = field(default_factory=dict)  # such as minutes; for a correction, the right values

    def rulings(self, review: Review) -> list[Ruling]:
        if not (reason := " ".join(self.reason.split())):
            raise refusal(argument("reason"), "A ruling needs a reason.", "Say why, for all entrants to read.")
        claim = review.contact(self.station, self.contact) if self.contact else None
        for proposal in review.proposals_on(claim) if claim else review.proposals():
            if proposal.key == self.action:
                return [each.model_copy(update={"reason": reason}) for each in proposal.rulings]
        given: dict[str, object] = {name: value.strip() for name, value in self.settings.items() if value.strip()}
        if self.action == "correct" and not given:
            raise refusal(argument("set"), "There is nothing to correct.", "Fill in at least one right value.")
        settings = {"action": self.action, "reason": reason, **({"set": given} if self.action == "correct" else given)}
        try:
            ruling = Ruling.model_validate({"station": self.station, **settings})
        except ValidationError as failure:
            raise InputError(*(_fault(str(e["loc"][-1]), e.get("ctx", {})) for e in failure.errors())) from None
        if 0 in (ruling.minutes, ruling.points):
            raise refusal(argument("number"), "A ruling of 0 changes nothing.", "Give another number.")
        return [_aimed(review, claim, ruling, settings) if claim else ruling]


def _fault(name: str, context: Mapping[str, object]) -> Problem:
    if "remedy" in context:
        return error(argument(name), str(context["message"]), str(context["remedy"]))
    if name == "action":
        return error(argument(name), "That ruling is no longer advised.", "Look at the choices again.")
    remedy = "Write a whole number, like 60 or -60." if name in ("minutes", "points") else "Check what you typed."
    return error(argument(name), f"The value of '{name}' cannot be used.", remedy)


def _aimed(review: Review, claim: Claim, ruling: Ruling, settings: dict[str, object]) -> Ruling:
    """At this contact and no other."""
    if any(review.adviser.is_decided(claim, topic) for topic in topics(ruling)):
        raise refusal(argument("contact"), "A ruling already decides this.", "Remove that one first.")
    if not (advised := review.adviser.about(claim, min(topics(ruling)), (), **settings)):
        raise refusal(claim.place, "No ruling can pick this line alone.", "Ask for a corrected log.")
    return advised.ruling


def plan_ruling(edition: Path, ruling: Ruling, correction: bool = False) -> Plan:
    """Writes nothing. Raises InputError if the ruling, or one before it, does not apply."""
    return plan_rulings(edition, lambda _: [ruling], correction)


def plan_rulings(edition: Path, choose: Callable[[Review], Sequence[Ruling]], correction: bool = False) -> Plan:
    """They are chosen from the very logs on which their effect is worked out."""
    draft = start_draft(edition, correction=correction)
    before, file = scored_afresh(draft.start), rulings_text(draft.start)
    errors = [each for each in before.problems if each.level == "error"]
    if not before.scored and not errors:
        raise refusal(edition, "The edition has no logs to rule on.", "Correct its table of results instead.")
    none_applied = not (before.scored and before.scored.edition.rulings)
    if not (before.scored and before.adviser) or (none_applied and any(e.place.file == file.name for e in errors)):
        raise InputError(*errors).under(edition)
    rulings = choose(Review(before.scored, before.adviser, before.problems))
    draft.files[file.name] = file.with_pasted(file.fitted(line for each in rulings for line in ruling_lines(each)))
    plan = plan_of(draft, f"rule {rulings[0].action} {rulings[0].station}", before.results)
    faults = Counter(each for each in plan.after.problems if each.level == "error" and each.place.file == file.name)
    if new := faults - Counter(errors):
        raise InputError(*new).under(edition)
    known = set(before.problems)
    warnings = (each for each in plan.after.problems if each.level == "warning" and each.place.file == file.name)
    plan.problems += (each.under(edition) for each in warnings if each not in known)
    return plan


def plan_removal(edition: Path, key: str, correction: bool = False) -> Plan:
    """Of one ruling, as when a protest against it is upheld. The file's comments stay."""
    draft = start_draft(edition, correction=correction)
    review, file = open_review(edition, draft.start), rulings_text(draft.start)
    if not review or key not in (keys := review.ruling_keys()):
        raise refusal(argument("ruling"), "That ruling is no longer there.", "Look at the list again.")
    if file.in_brackets:
        raise refusal(edition / file.name, "The rulings are listed in [brackets].", "Remove it in an editor.")
    rulings, number = review.scored.edition.rulings, keys.index(key)
    draft.files[file.name] = _without(file.text, rulings[number].place.line or 1, file.indent).encode()
    plan = plan_of(draft, f"remove ruling {rulings[number].action} {rulings[number].station}", review.scored.results)
    left = [each.written for each in plan.after.scored.edition.rulings] if plan.after.scored else None
    if left != [each.written for each in rulings if each is not rulings[number]]:
        message = "This ruling cannot be taken out without touching others."
        raise refusal(rulings[number].place, message, "Remove it in an editor.").under(edition)
    return plan


def _without(text: str, line: int, indent: int) -> str:
    """Without the list's item that holds this line."""
    lines = re.findall(r"[^\r\n]*(?:\r\n?|\n|$)", text)
    settings = [number for number, each in enumerate(lines) if each.strip() and not each.lstrip().startswith("#")]
    starts = [number for number in settings if re.match(rf" {{0,{indent}}}\S", lines[number])]
    first = max((each for each in starts if each < line), default=0)
    end = min((each for each in starts if each >= line), default=len(lines))
    gone = {number for number in settings if first <= number < end}
    return "".join(each for number, each in enumerate(lines) if number not in gone)


def apply_as_shown(shown: Plan, afresh: Plan) -> None:
    """A log that has changed meanwhile can give the same words another meaning."""
    if (shown.files, shown.effect) != (afresh.files, afresh.effect):
        message = "The edition has been changed meanwhile."
        raise refusal(argument("edition"), message, "Nothing is written. Go back to see what it would do now.")
    apply(shown)
