"""A job makes one file from nothing but its own bytes, so those bytes are its key in the cache."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from functools import lru_cache
from typing import Any, TypeVar

from satpodium.common.problems import Problem
from satpodium.render.model import Surroundings
from satpodium.render.page import Page
from satpodium.render.templates import Templates
from satpodium.results.json import from_json, to_json

Data = TypeVar("Data")


@dataclass(frozen=True, slots=True)
class Job:
    path: str  # in the site
    maker: Callable[[Page, Any], bytes | str] | None  # None if the payload is the file
    surroundings: bytes
    payload_type: type
    payload: bytes
    at_hand: Any = field(default=None, compare=False)  # what the payload holds, which saves reading it back

    def __reduce__(self) -> tuple[type, tuple[object, ...]]:
        """A worker gets the bytes alone."""
        return Job, (self.path, self.maker, self.surroundings, self.payload_type, self.payload)


@dataclass(frozen=True, slots=True)
class JobGroup:
    """Jobs that follow from these inputs alone, and so need not be listed while those are unchanged."""

    inputs: tuple[bytes, ...]
    jobs: Callable[[], Iterator[Job]]


def job(path: str, maker: Callable[[Page, Data], bytes | str], surroundings: bytes, data: Data) -> Job:
    return Job(path, maker, surroundings, type(data), to_json(data))


def bulky_job(
    path: str, maker: Callable[[Page, Data], bytes | str], surroundings: bytes, data: Data, as_json: bytes = b""
) -> Job:
    """For data that nothing changes any more, and that would come back from its JSON as it is."""
    return Job(path, maker, surroundings, type(data), as_json or to_json(data), data)


def ready(path: str, content: bytes | str) -> Job:
    return Job(path, None, b"", bytes, content.encode("utf-8") if isinstance(content, str) else content)


@dataclass(slots=True)
class Made:
    content: bytes
    problems: list[Problem]  # about this machine's fonts, for example


def run_job(job: Job, templates: Templates) -> Made:
    if not job.maker:
        return Made(job.payload, [])
    page = Page(templates, _surroundings(job.surroundings), job.path)
    content = job.maker(page, job.at_hand or from_json(job.payload_type, job.payload))
    return Made(content.encode("utf-8") if isinstance(content, str) else content, page.problems)


@lru_cache(maxsize=16)
def _surroundings(data: bytes) -> Surroundings:
    return from_json(Surroundings, data)
