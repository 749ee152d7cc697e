from functools import partial

from benchmarks.accuracy import measure, measure_untidy
from benchmarks.crowded import simulate_crowd


def test_untidy_logs_have_their_faults_named_and_their_honest_contacts_spared():
    # A sample this small is held to wider limits than the benchmark.
    outcome = measure_untidy(range(1, 3))
    assert len(outcome.shown) == 7
    assert outcome.share_named >= 0.95
    assert outcome.honest > 8000
    assert len(outcome.accused) <= 3


def test_miscopied_callsigns_are_named_in_a_crowd_without_locators():
    outcome = measure([partial(simulate_crowd, seed=1, logs=80)])
    assert outcome.named["busted_call"] >= 0.96 * outcome.shown["busted_call"] > 40
    assert len(outcome.accused) <= 1
