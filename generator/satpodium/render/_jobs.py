"""A job makes one file from nothing but its own bytes, so those bytes are its key in the cache."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any, TypeVar

from satpodium.results._json import to_json

if TYPE_CHECKING:
    from satpodium.render._studio import Page

Data = TypeVar("Data")


@dataclass(frozen=True, slots=True)
class Job:
    path: str  # in the site
    maker: Callable[["Page", Any], bytes | str] | None  # None if the payload is the file
    scene: bytes
    kind: type
    payload: bytes


def job(path: str, maker: Callable[["Page", Data], bytes | str], scene: bytes, data: Data) -> Job:
    return Job(path, maker, scene, type(data), to_json(data))


def ready(path: str, content: bytes | str) -> Job:
    return Job(path, None, b"", bytes, content.encode("utf-8") if isinstance(content, str) else content)
