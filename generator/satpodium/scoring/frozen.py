"""The stored results of a frozen edition, and which of its files have changed since."""

from satpodium.common.problems import Problem, Recourse, warning
from satpodium.common.text import decode
from satpodium.edition.checksums import input_checksums
from satpodium.edition.file_names import FROZEN_NAME
from satpodium.edition.folder import Folder
from satpodium.results.json import read_stored_results
from satpodium.results.records import Results

_LARGEST_RESULTS = 2_000_000_000


def frozen_results(folder: Folder) -> Results | None:
    name = folder.find(FROZEN_NAME)
    return read_stored_results(decode(folder.read(name, _LARGEST_RESULTS)), name) if name else None


def changed_inputs(folder: Folder, frozen: Results) -> list[Problem]:
    then = frozen.frozen.inputs if frozen.frozen else {}
    return [
        since_the_freeze(name, f"This {'has changed' if name in then else 'is new'} since the edition was frozen.")
        for name, digest in input_checksums(folder).items()
        if then.get(name) != digest
    ]


def since_the_freeze(name: str, message: str) -> Problem:
    return warning(name, message, f"The site keeps showing {FROZEN_NAME}.", Recourse.FREEZE_AGAIN)
