from satpodium.build.backlog import BATCH, Backlog
from satpodium.render.jobs import ready


def backlog_of(*paths):
    backlog = Backlog()
    backlog.add((path, ready(path, "")) for path in paths)
    return backlog


def test_workers_and_the_main_process_begin_at_opposite_ends():
    paths = "index.html", "form.xlsx", "certificate.pdf"
    ours, theirs = backlog_of(*paths), backlog_of(*paths)
    assert [key for key, _ in iter(ours.for_the_main_process, None)] == ["index.html", "form.xlsx"]
    assert [batch[0][0] for batch in iter(lambda: theirs.for_a_worker(2), [])] == list(reversed(paths))


def test_the_main_process_prints_only_while_many_pdfs_wait_and_each_is_taken_once():
    paths = [f"{number}.pdf" for number in range(62)]
    backlog = backlog_of(*paths)
    own = list(iter(backlog.for_the_main_process, None))
    batches = list(iter(lambda: backlog.for_a_worker(2), []))
    assert (len(own), len(batches[0]), len(batches[-1]), len(backlog)) == (2, BATCH, 1, 0)
    assert [key for batch in (own, *batches) for key, _ in batch] == paths
