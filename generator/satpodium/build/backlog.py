"""Who takes which job, so that few processes have to load each library and compile each template."""

from collections import deque
from collections.abc import Iterable

from satpodium.render.jobs import Job

Task = tuple[str, Job]  # with its key

BATCH = 12
_WORTH_LOADING_WEASYPRINT = 60  # PDFs


class Backlog:
    """Workers begin with the PDFs and the main process with the pages. What needs neither evens them out."""

    def __init__(self) -> None:
        self._pdfs: deque[Task] = deque()
        self._loose: deque[Task] = deque()
        self._pages: deque[Task] = deque()
        self._main_prints = False

    def __len__(self) -> int:
        return len(self._pdfs) + len(self._loose) + len(self._pages)

    @property
    def has_a_batch_of_pdfs(self) -> bool:
        return len(self._pdfs) >= 2 * BATCH  # of fewer, `for_a_worker` would make small ones

    def add(self, tasks: Iterable[Task]) -> None:
        for key, job in tasks:
            if job.path.endswith(".pdf"):
                self._pdfs.append((key, job))
            elif job.path.endswith((".xlsx", ".png", ".woff2")):
                self._loose.append((key, job))
            else:
                self._pages.append((key, job))

    def for_a_worker(self, processes: int) -> list[Task]:
        """Batches shrink towards the end, so that all finish together."""
        tasks = self._pdfs or self._loose or self._pages
        size = 1 if tasks is self._loose else min(BATCH, 1 + len(tasks) // (2 * processes))
        return [tasks.popleft() for _ in range(min(size, len(tasks)))]

    def for_the_main_process(self) -> Task | None:
        if tasks := self._pages or self._loose:
            return tasks.popleft()
        self._main_prints |= len(self._pdfs) > _WORTH_LOADING_WEASYPRINT
        return self._pdfs.popleft() if self._pdfs and self._main_prints else None
