"""The region from which an event station made each contact."""

from pathlib import PurePosixPath

from satpodium._common.problems import Problem, error, warning
from satpodium._common.text import fold
from satpodium.edition._model import Claim
from satpodium.edition._rules import RegionsScoring
from satpodium.radio._atlases import atlas, atlas_for
from satpodium.radio._callsigns import district


class RegionNames:
    def __init__(self, scoring: RegionsScoring) -> None:
        self._scoring = scoring
        self._by_name = {fold(region.name): code for code, region in scoring.regions.items()}
        self._by_name |= {fold(code): code for code in scoring.regions}
        self._in_field = self._by_name
        if scoring.region_field.upper() in ("STATE", "MY_STATE"):
            # These hold provinces, some of whose codes are those of other regions.
            known = atlas_for({code: region.name for code, region in scoring.regions.items()})
            provinces = {
                fold(state): code
                for code, region in scoring.regions.items()
                for state in region.states or (atlas(known)[code].states if known else ())
            }
            self._in_field = provinces or self._by_name

    def named(self, text: str) -> str | None:
        return self._by_name.get(fold(text))

    def of_folder(self, file: str) -> str | None:
        return next(filter(None, map(self.named, PurePosixPath(file).parts[1:-1])), None)

    def assign(self, claim: Claim, written: str, problems: list[Problem]) -> None:
        """The line's own field goes before its folder."""
        if claim.owner != self._scoring.station:
            return
        claim.region = self._in_field.get(fold(written)) if written else self.of_folder(claim.source.file)
        if written and not claim.region:
            claim.region = self.of_folder(claim.source.file)
            outcome = f"its folder's, {claim.region}, is used" if claim.region else "the line confirms nothing"
            message = f"'{written}' in {self._scoring.region_field} names no region; {outcome}."
            problems.append(warning(claim.place, message, "A ruling can correct the region."))

    def report(self, claims: list[Claim], problems: list[Problem]) -> None:
        files: dict[str, list[Claim]] = {}
        for claim in claims:
            if claim.owner == self._scoring.station:
                files.setdefault(claim.source.file, []).append(claim)
        remedy = "Put the log into checklogs/<CODE>/, or name the field that holds the region in region_field."
        for file, lines in files.items():
            without = [claim for claim in lines if not claim.region]
            if len(without) == len(lines):
                problems.append(error(file, "This event log has no region, so it confirms nothing.", remedy))
            elif without:
                message = f"Lines without a region confirm nothing: {len(without)}, from this one on."
                problems.append(warning(without[0].place, message, remedy))
            if nameless := [claim for claim in lines if not claim.satellite_name]:
                message = f"Lines without a satellite confirm nothing: {len(nameless)}, from this one on."
                problems.append(warning(nameless[0].place, message, "Ask the operator, or correct them in a ruling."))
            for claim in {(claim.my_call, claim.region): claim for claim in reversed(lines)}.values():
                self._report_district(claim, problems)

    def _report_district(self, claim: Claim, problems: list[Problem]) -> None:
        region, digit = self._scoring.regions.get(claim.region or ""), district(claim.my_call)
        if region and region.districts and digit is not None and digit not in region.districts:
            districts = " or ".join(map(str, region.districts))
            message = f"{claim.my_call} signs district {digit}, but {region.name} is in district {districts}."
            problems.append(warning(claim.place, message, "Check that the log is in the right region's folder."))
