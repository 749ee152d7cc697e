"""What advised rulings would change, found by scoring the edition with their very text pasted in."""

from collections.abc import Iterable
from dataclasses import replace

from satpodium.common.problems import Advice, Problem, has_errors
from satpodium.results.effect import effect
from satpodium.scoring.evaluate import Evaluation, evaluate

# Each forecast reads and scores the whole edition, so a large one gets few.
_CONTACTS_TO_SPEND = 40_000
_MOST_FORECASTS = 40


class Forecaster:
    """Ask for the most important first."""

    def __init__(self, found: Evaluation) -> None:
        self._found, self._known = found, dict[str, tuple[str, ...] | None]()
        contacts = sum(len(log.claims) for log in found.scored.edition.all_logs()) if found.scored else 0
        self._most = max(1, min(_MOST_FORECASTS, _CONTACTS_TO_SPEND // (contacts or 1)))

    def problems(self, problems: Iterable[Problem]) -> list[Problem]:
        return [replace(each, advice=self.advice(each.advice)) if each.advice else each for each in problems]

    def advice(self, advice: Advice) -> Advice:
        if not advice.blanks and advice.text not in self._known and len(self._known) < self._most:
            self._known[advice.text] = self._effect(advice.text)
        return replace(advice, effect=self._known.get(advice.text) or advice.effect)

    def _effect(self, text: str) -> tuple[str, ...] | None:
        found, adviser = self._found, self._found.adviser
        if not adviser or adviser.file.in_brackets:
            return None
        folder = adviser.folder.changed({adviser.file.name: adviser.file.with_pasted(text)})
        after = evaluate(folder, skip_unreadable=True, ignore_frozen=True)
        # With a faulty rulings.yaml, no ruling at all is applied.
        if not after.results or has_errors(each for each in after.problems if each.place.file == adviser.file.name):
            return None
        return tuple(effect(found.results, after.results).lines())
