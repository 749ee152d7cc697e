"""Where a build's processor time goes, cold and with one log changed, with every stage run in one process.

python -m benchmarks.stages [ENTRANTS]
"""

import gc
import multiprocessing
import sys
import tempfile
import time
from collections import Counter
from collections.abc import Callable
from importlib import import_module
from pathlib import Path
from unittest.mock import patch


class Laps(Counter[str]):
    def lap(self, stage: str) -> None:
        self[stage] += time.process_time() - self.total()  # type: ignore[assignment]


def cold_stages(site: Path) -> Laps:
    """A stage includes the libraries and templates that it is the first to need."""
    seconds = Laps()
    lap = seconds.lap
    gc.set_threshold(50_000)
    from satpodium.build.cache import Cache
    from satpodium.build.plan import Options, gather
    from satpodium.render.certificates.pango import import_weasyprint
    from satpodium.render.jobs import run_job
    from satpodium.render.templates import Templates

    for module in ("satpodium.cli.app", "satpodium.build.run", "satpodium.scoring.evaluate"):
        import_module(module)
    lap("starting (serial)")
    plan = gather(Options(site), Cache(None), lambda *_: None, lambda *_: lap("reading, checking, scoring"))
    lap("public results and digest (serial)")
    import_weasyprint()
    lap("loading WeasyPrint")
    templates = Templates(plan.sources)
    for job in (job for part in plan.parts for job in part.jobs()):
        lap("listing jobs as JSON (main process)")
        run_job(job, templates)
        lap("maps" if job.path.endswith("map.html") else _MADE.get(Path(job.path).suffix, "other files"))
    return seconds


_MADE = {".pdf": "certificates", ".html": "pages", ".xlsx": "workbooks", ".woff2": "web fonts"}


def changed_stages(site: Path) -> Laps:
    seconds = Laps()
    gc.set_threshold(50_000)
    from satpodium.build.cache import CACHE_NAME
    from satpodium.build.plan import Options
    from satpodium.build.run import build

    def lap_after(module: str, name: str, stage: str) -> None:
        function = getattr(import_module(f"satpodium.{module}"), name)

        def timed(*arguments: object, **named: object) -> object:
            result = function(*arguments, **named)
            seconds.lap(stage)
            return result

        patch(f"satpodium.{module}.{name}", timed).start()

    lap_after("scoring.evaluate", "load_edition", "loading the logs, all but one from the cache")
    lap_after("scoring.score", "cross_check", "cross-check")
    lap_after("scoring.evaluate", "scoring_problems", "orbit check, scoring and warnings")
    lap_after("build.run", "gather", "public results and digest")
    import_module("satpodium.cli.app")
    seconds.lap("starting")
    build(Options(site), site / "output", lambda *_: None, cache_folder=site / CACHE_NAME, jobs=1)
    seconds.lap("finding and making the changed files, and the swap")
    return seconds


def report(stages: Callable[[Path], Laps], site: Path) -> None:
    seconds = stages(site)
    for stage, spent in seconds.most_common():
        print(f"{spent:6.2f} s {spent / seconds.total():4.0%}  {stage}")


def report_afresh(title: str, stages: Callable[[Path], Laps], site: Path) -> None:
    print(title, flush=True)
    fresh = multiprocessing.get_context("spawn").Process(target=report, args=(stages, site))
    fresh.start()
    fresh.join()
    if fresh.exitcode:
        raise SystemExit(fresh.exitcode)


def main(entrants: int) -> None:
    # Late, since the measured process imports this module too.
    from benchmarks.speed import cold_build, make_site, remove_last_contact

    with tempfile.TemporaryDirectory() as name:
        logs = make_site(site := Path(name), entrants)
        report_afresh("cold", cold_stages, site)
        cold_build(site)
        remove_last_contact(min(logs.iterdir()))
        report_afresh("one log changed", changed_stages, site)


if __name__ == "__main__":
    main(int(sys.argv[1]) if sys.argv[1:] else 300)
