import os
import pickle
from dataclasses import asdict, replace
from datetime import UTC, datetime

import pytest

from satpodium.build import log_store
from satpodium.build.crew import Crew
from satpodium.build.log_store import LogStore
from satpodium.build.packed_logs import packed, unpacked
from satpodium.build.workers import Workers
from satpodium.edition.folder import Folder
from satpodium.edition.log_folders import read_each
from satpodium.logs.model import ReadOptions
from satpodium.radio.satellites import Catalogue, Satellite
from support.cli import run, tree
from support.editions import edition, record, write

FILES = {
    "logs/HB9QRA.adi": (record("W1QRB") + record("G4QRD", locator="AA00AA") + "<CALL:5>F4QRE<EOR>").encode(),
    "logs/DL1QRC.csv": b"Date,Time,Call,Satellite,Locator,Mode\n04/03/2026,12:00 CET,W1QRB,Testsat,FN42,CW\n",
    "logs/F4QRE.pdf": b"%PDF-1.4",
    "logs/I2QRF.adi": b"",
}
FOLDER = Folder("2026", FILES)


def plain(found):
    return [[asdict(log) for log in logs] for logs in found]


def read(store, folder=FOLDER, **options):
    return plain(store.read(folder, list(folder.files), ReadOptions(**options)))


def afresh(folder=FOLDER, **options):
    return plain(read_each(folder, list(folder.files), ReadOptions(**options)))


def remembered():
    read(first := LogStore(Crew(), {}))
    return LogStore(Crew(), unpacked(packed(first.kept)))


def test_remembered_logs_are_whole_and_not_read_again(monkeypatch):
    store, expected = remembered(), afresh()
    monkeypatch.delattr(log_store, "read_logs")
    assert read(store) == expected
    assert [(len(log["contacts"]), len(log["problems"])) for (log,) in expected] == [(2, 2), (1, 2), (0, 1), (0, 1)]


@pytest.mark.parametrize(
    "options",
    [
        {"date_order": "month-first"},
        {"period": (datetime(2026, 4, 1, tzinfo=UTC), datetime(2026, 4, 9, tzinfo=UTC))},
        {"catalogue": Catalogue([Satellite("XX-1", "LEO", aliases=("Testsat",))])},
        {"named_fields": ("MODE",)},
    ],
)
def test_under_other_rules_logs_are_read_again(options):
    assert read(remembered(), **options) == afresh(**options) != afresh()


def test_a_changed_or_renamed_file_is_read_again_and_a_removed_one_forgotten():
    changes = {"logs/HB9QRA.adi": record("K4QRG").encode(), "logs/DL1QRC.csv": None}
    folder = FOLDER.changed(changes | {"logs/OE1QRZ.csv": FILES["logs/DL1QRC.csv"]})
    assert read(store := remembered(), folder) == afresh(folder)
    assert len(store.kept) == 4 and len(store.kept.keys() & store.earlier.keys()) == 2


def test_a_foreign_cache_runs_nothing(tmp_path):
    class Stranger:
        def __reduce__(self):
            return os.mkdir, (str(tmp_path / "made"),)

    store = remembered()
    store = replace(store, earlier=dict.fromkeys(store.earlier, pickle.dumps(Stranger())))
    assert read(store) == afresh()
    assert not (tmp_path / "made").exists()


@pytest.mark.slow
def test_workers_read_their_share_as_the_main_process_would(monkeypatch):
    own, read_logs = [], log_store.read_logs
    monkeypatch.setattr(log_store, "LOG_BYTES_WORTH_SHARING", 0)
    monkeypatch.setattr(log_store, "read_logs", lambda *given: own.append(given[1]) or read_logs(*given))
    with Workers(3) as workers:
        workers.start()
        assert read(LogStore(Crew(workers), {})) == afresh()
    assert own == ["logs/HB9QRA.adi"]


@pytest.mark.slow
def test_logs_are_remembered_across_an_unchanged_build_and_a_ruling_leaves_no_trace_in_them(tmp_path, monkeypatch):
    folder = edition(tmp_path, {"HB9QRA": [record("W1QRB")], "DL1QRC": [record("G4QRD", locator="IO91")]})
    write(folder, {"rulings.yaml": "- {station: HB9QRA, action: shift_clock, minutes: 60, reason: Local time}"})
    run("build", tmp_path, "--no-certificates")
    run("build", tmp_path, "--no-certificates")
    (folder / "rulings.yaml").unlink()
    run("build", tmp_path, "--no-certificates", "--no-cache", "-o", tmp_path / "clean")
    monkeypatch.delattr(log_store, "read_logs")
    run("build", tmp_path, "--no-certificates")
    assert tree(tmp_path / "output") == tree(tmp_path / "clean")
