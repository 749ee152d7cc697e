"""The settings of every kind that measures contacts."""

from typing import Annotated, Literal

from pydantic import Field

from satpodium.common.settings import AsDecimal, AsWhole, AsWord
from satpodium.edition.kind_settings import KindSettings
from satpodium.edition.setting_types import Amount
from satpodium.radio.distance import MEAN_RADIUS_KM


class DistanceSettings(KindSettings):
    locator_length: Annotated[Literal[4, 6, 8, 10], AsWhole] = 6
    short_locators: Annotated[Literal["centre", "refuse"], AsWord] = "centre"
    """What becomes of a locator that is shorter than locator_length."""
    grid_lines: Annotated[Literal["mean", "first"], AsWord] = "mean"
    """Where a station with two or four locators stands."""
    earth: Annotated[Literal["sphere", "wgs84"], AsWord] = "sphere"
    radius_km: Annotated[float, Field(ge=6300, le=6400), AsDecimal] = MEAN_RADIUS_KM
    rounding: Annotated[Literal["nearest", "down", "up"], AsWord] = "nearest"
    """How each contact becomes whole kilometres."""
    impossible_margin_km: Amount = 1000
    """How far a contact may exceed the satellite's footprint."""
