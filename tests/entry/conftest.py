import shutil
from contextlib import contextmanager

import pytest

from satpodium.build.runtime.store import RUNTIME_NAME, stored_runtime
from support.browser import chromium, under_repo
from support.cli import ROOT, run
from support.editions import edition
from support.entering import CONTESTS, Entrant


@pytest.fixture(scope="module")
def browser():
    with chromium() as started:
        yield started


@pytest.fixture(scope="module")
def site(tmp_path_factory):
    """Built, with the runtime and an open edition of each kind."""
    if stored_runtime(ROOT) is None:
        pytest.skip("The browser's runtime is not here. Run 'satpodium fetch' in the repository's root.")
    folder = tmp_path_factory.mktemp("entering")
    shutil.copytree(ROOT / RUNTIME_NAME, folder / RUNTIME_NAME)
    for kind, rules in CONTESTS.items():
        edition(folder, {}, rules, name=f"{kind}/2026")
    run("build", folder)
    return folder


@pytest.fixture(scope="module")
def entrants(browser, site):
    """One page for each kind, kept open because the runtime is slow to start."""
    opened = {}

    @contextmanager
    def at(kind):
        if kind not in opened:
            opened[kind] = Entrant(browser, base, kind)
        opened[kind].start_afresh()
        yield opened[kind]
        assert opened[kind].faults == []

    with under_repo(site / "output") as base:
        yield at
