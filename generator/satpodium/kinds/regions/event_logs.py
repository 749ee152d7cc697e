"""The region from which an event station made each contact."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from pathlib import PurePosixPath

from satpodium.common.problems import Mend, Problem, error, warning
from satpodium.common.text import fold
from satpodium.edition.claim import Claim
from satpodium.kinds.regions.region import Region, atlas_of
from satpodium.radio.atlases import atlas
from satpodium.radio.callsigns import district


@dataclass(frozen=True)
class RegionLogs:
    station: str
    regions: Mapping[str, Region]
    region_field: str

    @cached_property
    def _by_name(self) -> dict[str, str]:
        names = {fold(region.name): code for code, region in self.regions.items()}
        return names | {fold(code): code for code in self.regions}

    @cached_property
    def _in_field(self) -> dict[str, str]:
        if self.region_field.upper() not in ("STATE", "MY_STATE"):
            return self._by_name
        # These hold provinces, some of whose codes are those of other regions.
        known = atlas_of(self.regions)
        provinces = {
            fold(state): code
            for code, region in self.regions.items()
            for state in region.states or (atlas(known)[code].states if known else ())
        }
        return provinces or self._by_name

    def region_of_folder(self, file: str) -> str | None:
        named = (self._by_name.get(fold(folder)) for folder in PurePosixPath(file).parts[1:-1])
        return next(filter(None, named), None)

    def assign_region(self, claim: Claim, written: str, problems: list[Problem]) -> None:
        """The line's own field goes before its folder."""
        if claim.owner != self.station:
            return
        claim.region = self._in_field.get(fold(written)) if written else self.region_of_folder(claim.source.file)
        if written and not claim.region:
            claim.region = self.region_of_folder(claim.source.file)
            outcome = f"its folder's, {claim.region}, is used" if claim.region else "the line confirms nothing"
            message = f"'{written}' in {self.region_field} names no region; {outcome}."
            problems.append(warning(claim.place, message, "A ruling can correct the region.").mended_by(Mend.REGION))

    def report(self, claims: list[Claim], problems: list[Problem]) -> None:
        files: dict[str, list[Claim]] = {}
        for claim in claims:
            if claim.owner == self.station:
                files.setdefault(claim.source.file, []).append(claim)
        remedy = "Put the log into checklogs/<CODE>/, or name the field that holds the region in region_field."
        _report_copies(files, problems)
        for file, lines in files.items():
            without = [claim for claim in lines if not claim.region]
            if len(without) == len(lines):
                problems.append(error(file, "This event log has no region, so it confirms nothing.", remedy))
            elif without:
                message = f"Lines without a region confirm nothing: {len(without)}, from this one on."
                problems.append(warning(without[0].place, message, remedy))
            if nameless := [claim for claim in lines if not claim.satellite_name]:
                message = f"Lines without a satellite confirm nothing: {len(nameless)}, from this one on."
                problems.append(
                    warning(nameless[0].place, message, "Ask the operator, or correct them in a ruling.").mended_by(
                        Mend.SATELLITE
                    )
                )
            for claim in {(claim.my_call, claim.region): claim for claim in reversed(lines)}.values():
                self._report_district(claim, problems)

    def _report_district(self, claim: Claim, problems: list[Problem]) -> None:
        region, digit = self.regions.get(claim.region or ""), district(claim.my_call)
        if region and region.districts and digit is not None and digit not in region.districts:
            districts = " or ".join(map(str, region.districts))
            message = f"{claim.my_call} signs district {digit}, but {region.name} is in district {districts}."
            problems.append(warning(claim.place, message, "Check that the log is in the right region's folder."))


def _report_copies(files: Mapping[str, list[Claim]], problems: list[Problem]) -> None:
    """A hunter may work two regions in one minute, but not most of an operator's hunters."""
    first: dict[tuple[str, str, float], Claim] = {}
    for file, lines in files.items():
        twins = [first.setdefault((c.station, c.satellite_name, c.time.timestamp() // 60), c) for c in lines]
        elsewhere = [twin for twin, line in zip(twins, lines, strict=True) if twin.region != line.region]
        if 2 * len(elsewhere) > len(lines) > 1:
            message = f"Most of these contacts are also in {elsewhere[0].source.file}, under another region."
            problems.append(warning(file, message, "If it is one log, withdraw the copy in the wrong region."))
