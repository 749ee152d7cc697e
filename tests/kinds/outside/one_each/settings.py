from typing import Literal

from satpodium.edition.kind_settings import KindSettings


class OneEach(KindSettings):
    kind: Literal["one_each"]
    points: int


SETTINGS = OneEach
