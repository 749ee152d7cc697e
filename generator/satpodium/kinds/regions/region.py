"""One region, as the rules describe it."""

from collections.abc import Mapping
from typing import Annotated

from pydantic import Field

from satpodium.common.settings import AsList, Settings, Text
from satpodium.edition.setting_types import Names
from satpodium.radio.atlases import atlas_for


class Region(Settings):
    name: Text
    districts: Annotated[list[Annotated[int, Field(ge=0, le=9)]], AsList] = []
    states: Names = []
    """The codes that ADIF's STATE field has in this region."""


def atlas_of(regions: Mapping[str, Region]) -> str | None:
    return atlas_for({code: region.name for code, region in regions.items()})
