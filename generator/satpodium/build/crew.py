"""When a build starts its workers. That costs a second of each core, so a small site goes without."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from pathlib import Path

from satpodium.build.workers import Workers
from satpodium.render.asset_jobs import font_jobs
from satpodium.render.templates import Sources

_LOG_BYTES_WORTH_WORKERS = 300_000
LOG_BYTES_WORTH_SHARING = 3_000_000


@dataclass
class Crew:
    """By default the main process is alone."""

    workers: Workers = field(default_factory=lambda: Workers(1))
    starts_early: bool = False
    needs_fonts: bool = False
    sources: Sources = field(default_factory=Sources)

    def expect(self, editions: Iterable[Path]) -> None:
        """These are about to be scored."""
        if not self.starts_early or self.workers.helpers:
            return
        size = sum(path.stat().st_size for each in editions for path in each.glob("logs/**/*") if path.is_file())
        if size > _LOG_BYTES_WORTH_WORKERS:
            self.workers.start()
        if size < LOG_BYTES_WORTH_SHARING:  # else the logs come first
            self._warm_up()

    def use_spare_time(self) -> None:
        if self.starts_early:
            self._warm_up()
            self.workers.prepare(self.sources)

    def _warm_up(self) -> None:
        self.workers.warm_up(font_jobs() if self.needs_fonts else [])
