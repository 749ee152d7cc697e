import re

import pytest

from satpodium.cli.recourses import with_flags
from satpodium.common.problems import Recourse, argument, error
from support.cli import ROOT


@pytest.mark.parametrize("recourse", Recourse)
def test_every_recourse_is_offered_as_a_flag(recourse):
    worded = str(with_flags(error(argument("date_order"), "It failed.", "Mend it.", recourse)))
    assert re.fullmatch(r"--date-order: It failed\. Mend it\. .* --?[a-z].*", worded)


def test_no_message_below_the_command_line_names_a_flag():
    package = ROOT / "generator" / "satpodium"
    sources = [
        path for path in package.rglob("*.py") if path.parent.name != "cli" and path.name != "pango.py"
    ]  # quotes brew
    assert [path.name for path in sources if re.search(r"[a-z] --[a-z]", path.read_text(encoding="utf-8"))] == []
