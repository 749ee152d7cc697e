"""The published face of the rules."""

from satpodium.edition.rules import BasicRules, Status
from satpodium.results.records import TABLE_ONLY, Group, PublishedRules, TrophyRule


def published_rules(rules: BasicRules, status: Status) -> PublishedRules:
    groups = {key: Group(title=title, kind="class") for key, title in rules.standing_titles().items()}
    for key, category in rules.categories.items():
        groups[key].kind, groups[key].one_square = "category", category.one_square
        groups[key].factor = None if category.factor == 1 else f"{category.factor.normalize():f}"
    return PublishedRules(
        title=rules.title,
        organiser=rules.organiser,
        status=status,
        kind=TABLE_ONLY,
        sample=rules.sample,
        language=rules.language,
        start=rules.period.start if rules.period else None,
        end=rules.period.end if rules.period else None,
        deadline=rules.deadline,
        contact=rules.contact,
        protests_until=rules.protests_until,
        groups=groups,
        trophies={key: TrophyRule(**trophy.model_dump()) for key, trophy in rules.trophies.items()},
        check_tolerance_minutes=rules.checks.tolerance_minutes,
        costly_findings=list(rules.checks.cost_the_contact),
    )
