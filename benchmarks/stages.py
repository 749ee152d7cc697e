"""Where a cold build's processor time goes, with every stage run in this one process.

python -m benchmarks.stages [ENTRANTS]
"""

import gc
import multiprocessing
import sys
import tempfile
import time
from collections import Counter
from importlib import import_module
from pathlib import Path


def stages(site: Path) -> Counter[str]:
    """A stage includes the libraries and templates that it is the first to need."""
    seconds: Counter[str] = Counter()

    def lap(stage: str) -> None:
        seconds[stage] += time.process_time() - seconds.total()  # type: ignore[assignment]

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


def report(site: Path) -> None:
    seconds = stages(site)
    for stage, spent in seconds.most_common():
        print(f"{spent:6.2f} s {spent / seconds.total():4.0%}  {stage}")


def main(entrants: int) -> None:
    from benchmarks.speed import make_site  # late, since the measured process imports this module too

    with tempfile.TemporaryDirectory() as name:
        make_site(Path(name), entrants)
        fresh = multiprocessing.get_context("spawn").Process(target=report, args=(Path(name),))
        fresh.start()
        fresh.join()
    raise SystemExit(fresh.exitcode)


if __name__ == "__main__":
    main(int(sys.argv[1]) if sys.argv[1:] else 300)
