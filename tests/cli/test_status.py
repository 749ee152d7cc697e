from support.cli import run, tree
from support.editions import RULES, edition


def test_only_the_status_changes_and_undo_takes_it_back(tmp_path):
    folder = edition(tmp_path, rules=f"{RULES}status: running  # mine\n")
    before = tree(folder)
    run("status", folder, "final")
    assert tree(folder)["rules.yaml"] == before["rules.yaml"].replace(b"running", b"final")
    run("undo", folder)
    assert tree(folder) == before


def test_an_unknown_status_and_a_frozen_edition_are_refused(tmp_path):
    run("freeze", folder := edition(tmp_path))
    before = tree(folder)
    assert "provisional" in run("status", folder, "done", status=2).err
    assert "stays final" in run("status", folder, "running", status=1).err
    assert tree(folder) == before
