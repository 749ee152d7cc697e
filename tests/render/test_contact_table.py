import json
import re

import pytest

from satpodium.render.theme import THEME
from support.cli import run
from support.editions import edition, record, write


def test_wherever_the_theme_turns_escaping_off_each_value_is_escaped_by_hand():
    templates = [path.read_text(encoding="utf-8") for path in THEME.parent.rglob("*.html")]
    blocks = [block for text in templates for block in re.findall(r"autoescape false(.*?)endautoescape", text, re.S)]
    values = [value for block in blocks for value in re.findall(r"\{\{-?(.*?)-?\}\}", block)]
    assert len(values) > 10
    assert [value for value in values if not re.fullmatch(r" [\w.()\[\]]+ \| escaped ", value)] == []


@pytest.mark.slow
def test_text_in_a_row_stays_text_and_is_escaped_once(tmp_path):
    folder = edition(tmp_path, {"HB9QRA": [record("W1QRB", satellite="<i>A&B")]})
    reason = '<b>"entrants":{}'
    write(
        folder, {"rulings.yaml": f"- {{station: HB9QRA, action: strike, contact: {{call: W1QRB}}, reason: '{reason}'}}"}
    )
    run("build", tmp_path, "--no-certificates")
    page = (tmp_path / "output/test/2026/hb9qra/index.html").read_text(encoding="utf-8")
    assert "<td>&lt;i&gt;A&amp;B<td>" in page and "<small>Ruling: &lt;b&gt;&#34;entrants&#34;:{}</small>" in page
    results = json.loads((tmp_path / "output/test/2026/results.json").read_bytes())
    assert (results["rulings"][0]["reason"], list(results["entrants"])) == (reason, ["HB9QRA"])
