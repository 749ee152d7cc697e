"""Runs jobs on all cores, one of them the main process's. Workers only compute; the main process alone writes files."""

import atexit
import gc
import multiprocessing
import os
import pickle
import signal
import threading
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import FIRST_COMPLETED, Future, ProcessPoolExecutor, wait
from concurrent.futures.process import BrokenProcessPool
from ctypes import c_bool
from functools import lru_cache
from itertools import chain, islice
from typing import Self, TypeVar

from satpodium.build.backlog import BATCH, Backlog, Task
from satpodium.build.warm_up import load_libraries, use_spare_time
from satpodium.common.problems import Recourse, refusal
from satpodium.registry import KINDS
from satpodium.render.jobs import Job, Made, run_job
from satpodium.render.templates import Sources, Templates

_MOST_WAITING = 1000  # jobs in memory
_WORTH_STARTING_WORKERS = 120  # jobs; a worker takes over a second to start
_MOST_ON_WINDOWS = 61
_BATCHES_AHEAD = 3  # for each worker, so that none waits for the main process

Result = TypeVar("Result")
Done = tuple[str, Job, Made]  # with the job's key

_jobs_have_come = c_bool()  # in a worker, memory that it shares with the main process


def cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


class Workers:
    def __init__(self, count: int) -> None:
        self._others = min(count, _MOST_ON_WINDOWS) - 1
        self._pool: ProcessPoolExecutor | None = None
        self._jobs_have_come: c_bool | None = None
        self._early: dict[str, Future[list[Made]]] = {}
        self._loading: list[Future[None]] = []

    def __enter__(self) -> Self:
        return self

    def __exit__(self, _type: object, failure: BaseException | None, _traceback: object) -> None:
        self._end_spare_time()
        if self._pool:
            self._pool.shutdown(cancel_futures=True)
        if isinstance(failure, BrokenProcessPool):
            message = "A worker was stopped, perhaps for lack of memory."
            raise refusal("build", message, recourse=Recourse.ONE_PROCESS) from None

    @property
    def helpers(self) -> int:
        """How many are started."""
        return self._others if self._pool else 0

    def start(self) -> None:
        for _ in range(0 if self._pool else self._others):
            self._started().submit(int)  # the pool starts a process only when it has something for it

    def call(self, function: Callable[..., Result], *arguments: object) -> Future[Result]:
        return self._started().submit(function, *arguments)

    def warm_up(self, early: list[Job]) -> None:
        """While the main process is scoring, the started workers load their libraries and run the `early` jobs."""
        if self._pool and not self._loading:
            self._loading = [self._pool.submit(load_libraries) for _ in range(self._others)]
            self._early = {job.path: self._pool.submit(_make, pickle.dumps(Sources()), [job]) for job in early}

    def prepare(self, sources: Sources) -> None:
        """In what time is left before the first job, they compile the templates."""
        for _ in range(self.helpers):
            self._started().submit(_prepare, pickle.dumps(sources))

    def run(self, sources: Sources, jobs: Iterable[Task]) -> Iterator[Done]:
        """In any order. Jobs are drawn as they are needed, so that few are in memory at once."""
        jobs = iter(jobs)
        first = [] if self._pool else list(islice(jobs, _WORTH_STARTING_WORKERS))
        if not self._others or (len(first) < _WORTH_STARTING_WORKERS and not self._pool):
            templates = Templates(sources)
            yield from ((key, job, run_job(job, templates)) for key, job in chain(first, jobs))
            return
        yield from self._shared(sources, chain(first, jobs))

    def _shared(self, sources: Sources, coming: Iterator[Task]) -> Iterator[Done]:
        templates, packed, backlog = Templates(sources), pickle.dumps(sources), Backlog()
        running: dict[Future[list[Made]], list[Task]] = {}

        def hand_out(batch: list[Task]) -> None:
            running[self._started().submit(_make, packed, [job for _, job in batch])] = batch

        def take_a_turn(*, is_listing: bool) -> Iterator[Done]:
            while len(running) < _BATCHES_AHEAD * self._others and (
                backlog.has_a_batch_of_pdfs if is_listing else backlog
            ):
                hand_out(backlog.for_a_worker(self._others + 1))
            if own := None if is_listing else backlog.for_the_main_process():
                yield *own, run_job(own[1], templates)
            for future in wait(running, 0 if own or is_listing else None, FIRST_COMPLETED).done:
                yield from ((*task, made) for task, made in zip(running.pop(future), future.result(), strict=True))

        # After a small change the first jobs are all, and the main process need not load what the workers have.
        are_idle = self._loading and not self._early and all(each.done() for each in self._loading)
        at_once = BATCH * self._others if are_idle else 0
        self._end_spare_time()
        for key, job in coming:
            if not job.maker:
                yield key, job, run_job(job, templates)
            elif job.path in self._early:
                running[self._early[job.path]] = [(key, job)]
            elif (at_once := at_once - 1) >= 0:
                hand_out([(key, job)])
            else:
                backlog.add([(key, job)])
                yield from take_a_turn(is_listing=len(backlog) < _MOST_WAITING)
        while backlog or running:
            yield from take_a_turn(is_listing=False)
        self._started().shutdown(wait=False)

    def _end_spare_time(self) -> None:
        if self._jobs_have_come is not None:
            self._jobs_have_come.value = True

    def _started(self) -> ProcessPoolExecutor:
        if not self._pool:
            context = multiprocessing.get_context("spawn")  # the one start method that every system has
            self._jobs_have_come = context.RawValue(c_bool)
            self._pool = ProcessPoolExecutor(self._others, context, _start, (KINDS, self._jobs_have_come))
        return self._pool


def _start(kinds: dict[str, str], jobs_have_come: c_bool) -> None:
    global _jobs_have_come
    _jobs_have_come = jobs_have_come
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


def _prepare(packed_sources: bytes) -> None:
    use_spare_time(_templates(packed_sources), lambda: _jobs_have_come.value)


@lru_cache(maxsize=1)
def _templates(packed: bytes) -> Templates:
    return Templates(pickle.loads(packed))


def _make(packed_sources: bytes, jobs: list[Job]) -> list[Made]:
    return [run_job(job, _templates(packed_sources)) for job in jobs]
