"""Rules that load, but cannot be what their author meant."""

from itertools import combinations, pairwise

from satpodium.common.problems import choices_hint
from satpodium.edition.kind_settings import RulesSource
from satpodium.kinds.points.facts import comparable
from satpodium.kinds.points.filters import Filter
from satpodium.kinds.points.settings import PointsScoring
from satpodium.radio.countries import country_named
from satpodium.radio.modes import mode_named

_MEASURES = ("score", "contacts")


def report_mistakes(scoring: PointsScoring, source: RulesSource) -> None:
    _counts(scoring, source)
    _diplomas(scoring, source)
    hidden = {
        later: earlier
        for (earlier, wide), (later, narrow) in reversed([*combinations(enumerate(scoring.contact_points), 2)])
        if _takes_in(wide.where, narrow.where, source)
    }
    for later, earlier in sorted(hidden.items()):
        message = f"Row {later + 1} of contact_points is never used: row {earlier + 1} fits all of its contacts first."
        source.report("warning", ("contact_points", later), message, "Put the narrower row first.")


def _counts(scoring: PointsScoring, source: RulesSource) -> None:
    needed = {name for minimums in scoring.diplomas.values() for name in minimums}
    for key, count in scoring.counts.items():
        if key.lower() in _MEASURES:
            remedy = f"Diplomas use that word. Call it something else, like '{key}-counted'."
            source.report("error", ("counts", key), f"A count cannot be named '{key}'.", remedy)
        elif not (count.points or count.multiplier or key in needed):
            remedy = "Give it 'points' or 'multiplier: true', or name it in a diploma."
            source.report("warning", ("counts", key), f"Nothing uses the count '{key}'.", remedy)


def _diplomas(scoring: PointsScoring, source: RulesSource) -> None:
    known = [*_MEASURES, *scoring.counts]
    for key, minimums in scoring.diplomas.items():
        for name in (name for name in minimums if name not in known):
            source.report("error", ("diplomas", key, name), f"There is no count '{name}'.", choices_hint(name, known))
    for (lower, easy), (higher, hard) in pairwise(scoring.diplomas.items()):
        falls = any(hard.get(name, least) < least for name, least in easy.items())
        if falls or all(least <= easy.get(name, 0) for name, least in hard.items()):
            message = f"The diplomas do not rise: '{higher}' asks for {'less' if falls else 'no more'} than '{lower}'."
            source.report(
                "warning", ("diplomas", higher), message, "List them lowest first: the last that holds is given."
            )


def _takes_in(wide: Filter, narrow: Filter, source: RulesSource) -> bool:
    """Whether every contact that fits `narrow` is sure to fit `wide`."""
    if wide.km_over is not None and (narrow.km_over is None or narrow.km_over < wide.km_over):
        return False
    if wide.but_not and not (narrow.but_not and _takes_in(narrow.but_not, wide.but_not, source)):
        return False
    return all(
        any(
            all(_implied(fact, name, value, source) & set(map(comparable, allowed.values)) for value in given.values)
            for name, given in narrow.facts.items()
            if given.values
        )
        for fact, allowed in wide.facts.items()
    )


def _implied(fact: str, given_fact: str, value: str, source: RulesSource) -> set[str]:
    """The values of `fact` that a contact has if it has this value of `given_fact`."""
    implied = [value] if fact == given_fact else []
    if fact == given_fact == "mode":
        implied += mode_named(value)
    elif (fact, given_fact) == ("orbit", "satellite") and (satellite := source.catalogue.find(value)):
        implied = [satellite.orbit]
    elif (fact, given_fact) == ("continent", "country") and (country := country_named(value)):
        implied = [country.continent]
    elif (fact, given_fact) in (("field", "square"), ("month", "day")):
        implied = [value[:2] if fact == "field" else value[:7]]
    return set(map(comparable, implied))
