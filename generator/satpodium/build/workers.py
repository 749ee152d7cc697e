"""Runs jobs on all cores, one of them the main process's. Workers only compute; the main process alone writes files."""

import atexit
import gc
import multiprocessing
import os
import pickle
import signal
import threading
from collections.abc import Iterable, Iterator
from concurrent.futures import FIRST_COMPLETED, Future, ProcessPoolExecutor, wait
from concurrent.futures.process import BrokenProcessPool
from contextlib import suppress
from functools import lru_cache
from importlib import import_module
from itertools import chain, islice
from typing import Self

from satpodium.build.backlog import BATCH, Backlog, Task
from satpodium.common.problems import InputError, Recourse, refusal
from satpodium.registry import KINDS
from satpodium.render.certificates.pango import import_weasyprint
from satpodium.render.jobs import Job, Made, run_job
from satpodium.render.templates import Sources, Templates
from satpodium.render.wording.language import wording

_MOST_WAITING = 1000  # jobs in memory
_WORTH_STARTING_WORKERS = 120  # jobs; a worker takes over a second to start
_MOST_ON_WINDOWS = 61
_SLOW_TO_IMPORT = ("satpodium.render.edition_jobs", "satpodium.render.certificates.art")


def cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


class Workers:
    def __init__(self, count: int) -> None:
        self._count = min(count, _MOST_ON_WINDOWS)
        self._pool: ProcessPoolExecutor | None = None
        self._early: dict[str, Future[list[Made]]] = {}

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        if self._pool:
            self._pool.shutdown(cancel_futures=True)

    def warm_up(self, early: list[Job]) -> None:
        """While the main process is still scoring, the workers load their libraries and run the `early` jobs."""
        if self._count > 1 and not self._pool:
            for _ in range(self._count - 1):
                self._started().submit(_load_libraries)
            self._early = {job.path: self._started().submit(_make, pickle.dumps(Sources()), [job]) for job in early}

    def run(self, sources: Sources, jobs: Iterable[Task]) -> Iterator[tuple[str, Job, Made]]:
        """In any order. Jobs are drawn as they are needed, so that few are in memory at once."""
        first = list(islice(jobs := iter(jobs), _WORTH_STARTING_WORKERS))
        if self._count == 1 or (len(first) < _WORTH_STARTING_WORKERS and not self._pool):
            templates = Templates(sources)
            yield from ((key, job, run_job(job, templates)) for key, job in chain(first, jobs))
            return
        try:
            yield from self._shared(sources, chain(first, jobs))
        except BrokenProcessPool:
            raise refusal(
                "build", "A worker was stopped, perhaps for lack of memory.", recourse=Recourse.ONE_PROCESS
            ) from None

    def _shared(self, sources: Sources, coming: Iterator[Task]) -> Iterator[tuple[str, Job, Made]]:
        templates, packed, backlog = Templates(sources), pickle.dumps(sources), Backlog()
        running: dict[Future[list[Made]], list[Task]] = {}
        at_once = max(_WORTH_STARTING_WORKERS, BATCH * self._count)
        while True:
            drawn = list(islice(coming, min(at_once, _MOST_WAITING - len(backlog))))
            running |= {self._early[job.path]: [(key, job)] for key, job in drawn if job.path in self._early}
            backlog.add((key, job) for key, job in drawn if job.path not in self._early)
            if not (backlog or running):
                self._started().shutdown(wait=False)
                return
            while backlog and len(running) < 3 * (self._count - 1):
                batch = backlog.for_a_worker(self._count)
                running[self._started().submit(_make, packed, [job for _, job in batch])] = batch
            if own := backlog.for_the_main_process():
                yield *own, run_job(own[1], templates)
            for future in wait(running, 0 if own or drawn else None, FIRST_COMPLETED).done:
                yield from ((*task, made) for task, made in zip(running.pop(future), future.result(), strict=True))

    def _started(self) -> ProcessPoolExecutor:
        if not self._pool:
            # spawn is the one start method that every system has.
            self._pool = ProcessPoolExecutor(self._count - 1, multiprocessing.get_context("spawn"), _start, (KINDS,))
        return self._pool


def _start(kinds: dict[str, str]) -> None:
    KINDS.update(kinds)  # a spawned process knows only those that are built in
    os.environ["OPENBLAS_NUM_THREADS"] = "1"
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    threading.Thread(target=_end_with_parent, daemon=True).start()
    gc.set_threshold(50_000)
    atexit.register(gc.freeze)  # the build waits for our end, and a last collection would only delay it


def _end_with_parent() -> None:
    if parent := multiprocessing.parent_process():
        parent.join()
        os._exit(1)


def _load_libraries() -> None:
    with suppress(InputError):  # the first certificate reports it
        import_weasyprint()
    for module in _SLOW_TO_IMPORT:
        import_module(module)
    wording("en")
    gc.freeze()


@lru_cache(maxsize=1)
def _templates(packed: bytes) -> Templates:
    return Templates(pickle.loads(packed))


def _make(packed_sources: bytes, jobs: list[Job]) -> list[Made]:
    return [run_job(job, _templates(packed_sources)) for job in jobs]
