from satpodium.results.codes import Verdict
from satpodium.scoring.tally import Mark, Tally, contact_result


class OneEachScorer:
    locator_length = 4

    def __init__(self, edition, settings):
        self.period, self.settings = edition.rules.period, settings

    def tally(self, entrant, decisions):
        contacts = [contact_result(claim, Verdict.OUTSIDE_PERIOD) for claim in entrant.claims]
        for contact in contacts:
            if self.period.start <= contact.time <= self.period.end:
                contact.verdict, contact.points = Verdict.COUNTED, self.settings.points
        return Tally(contacts, Mark(sum(contact.points for contact in contacts)))

    def satellites(self):
        return []

    def published_settings(self):
        return self.settings.model_dump(mode="json")


SCORER = OneEachScorer
