import io
import os
import shutil

import pytest
from filelock import FileLock
from hypothesis import HealthCheck, settings
from PIL import Image, ImageDraw

from support.cli import ROOT, run_process
from support.editions import RULES, copy_case, edition, record, write
from support.hostile import MARKUP
from support.needs import has_pango

settings.register_profile(
    "seeded", derandomize=True, deadline=None, database=None, suppress_health_check=list(HealthCheck)
)
settings.load_profile("seeded")


@pytest.fixture(autouse=True)
def _not_on_github(monkeypatch):
    monkeypatch.delenv("GITHUB_ACTIONS", raising=False)


def pytest_configure():
    os.environ["SATPODIUM_CELESTRAK_URL"] = "off"  # no test may reach the real service


@pytest.hookimpl(wrapper=True)
def pytest_runtest_makereport(item, call):
    """Any test that builds may come to need Pango, so satpodium's own refusal tells which are skipped without it."""
    report = yield
    said = report.failed and call.excinfo and f"{call.excinfo.value}{report.capstderr}"
    if said and "PDFs need the library Pango" in said and not has_pango():
        report.outcome, report.longrepr = "skipped", (str(item.path), item.location[1], "needs Pango")
    return report


@pytest.fixture(scope="session")
def built(tmp_path_factory):
    """The output of the sample site with awkward editions added, built once for all test processes."""
    base = tmp_path_factory.getbasetemp()
    site = (base.parent if "PYTEST_XDIST_WORKER" in os.environ else base) / "sité one"
    with FileLock(site.with_name("site.lock")):
        if not (site / "output").exists():
            _make_site(site)
            run_process("build", site)
    return site / "output"


def _make_site(site):
    for name in ("contests", "site_src"):
        shutil.copytree(ROOT / name, site / name, dirs_exist_ok=True)
    copy_case("hb9rg-2026", site, "edge cases/2026")
    logo, file = Image.new("RGBA", (1500, 1000)), io.BytesIO()
    ImageDraw.Draw(logo).ellipse((100, 50, 1400, 950), "#c8102e", "#003366", 60)
    logo.save(file, "PNG")
    branding = (
        "logo: logo.png\ncolours: {primary: yellow, accent: '#000040'}\nsignatory: {name: Test Signer, title: Manager}"
    )
    write(site, {"contests/edge cases/site.yaml": branding, "contests/edge cases/logo.png": file.getvalue()})
    write(site, {"site_src/site.yaml": "title: Test results\nurl: https://example.org/repo/\n"})

    quoted = "'" + MARKUP.replace("'", "''") + "'"
    logs = {
        "ZL3QRA": [
            record("KH6QRB", locator="BL11", mine="RE66", satellite="IO-117"),
            record("<img src=x onerror=HIT=1>", "05 10:00", "QF56", mine="RE66"),
            record("VK2QRC", "06 10:00", "QF56", "${HIT=1}<b id=hit>", mine="RE66"),
            record("VK2QRD", "07 10:00", "<b id=hit>1", mine="RE66"),
        ],
        "DL1QRL": [record(f"W{n}QRA", f"{n % 13 + 2:02} 12:{n % 60:02}", f"FN{n % 100:02}") for n in range(900)],
    }
    files = {
        "entrants.csv": 'callsign,name\nZL3QRA,"{}"\nDL1QRL,=1+1\n'.format(MARKUP.replace('"', '""')),
        "rulings.yaml": f"- {{station: ZL3QRA, action: strike, contact: {{call: VK2QRD}}, reason: {quoted}}}",
        "index.md": f"# Deep\n\n#### Deeper\n\n{MARKUP} [x](javascript:HIT=1) ![remote](https://example.org/x.png)",
    }
    edition(site, logs, RULES.replace("Test Trophy 2026", quoted).replace("Test Cup", quoted), files, "markup/2026")
    for language in ("de", "fr", "it"):
        folder = shutil.copytree(ROOT / "contests/am1sat-award/2023", site / "contests" / language / "2023")
        for log in sorted((folder / "logs").iterdir())[2:]:
            log.unlink()
        write(folder.parent, {"site.yaml": f"language: {language}\ntitle: {language.upper()}"})
