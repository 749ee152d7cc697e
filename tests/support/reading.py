"""Reading one log from text, without files."""

from satpodium.logs.model import ReadOptions
from satpodium.logs.read import read_data


def read(text, **options):
    (log,) = read_data(text.encode(), "log.txt", ReadOptions(**options))
    return log


def problems(log):
    return [(each.level, each.place.line, each.code) for each in log.problems]


def times(log):
    return [f"{each.time:%Y-%m-%d %H:%M}" for each in log.contacts]


def calls(log):
    return [each.call for each in log.contacts]
