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


def test_the_main_process_begins_to_print_only_if_many_pdfs_wait_and_then_keeps_on():
    paths = [f"{number}.pdf" for number in range(61)]
    assert backlog_of(*paths[:60]).for_the_main_process() is None
    assert [key for key, _ in iter(backlog_of(*paths).for_the_main_process, None)] == paths


def test_batches_shrink_and_hold_each_job_once():
    backlog = backlog_of(*(paths := [f"{number}.pdf" for number in range(60)]))
    batches = list(iter(lambda: backlog.for_a_worker(2), []))
    assert (len(batches[0]), len(batches[-1]), len(backlog)) == (BATCH, 1, 0)
    assert [key for batch in batches for key, _ in batch] == paths
