import io
import zipfile

import pytest

from support.cli import run
from support.editions import record, write
from support.formats import zipped


def bomb():
    file = io.BytesIO()
    with (
        zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive,
        archive.open("a.adi", "w") as member,
    ):
        for _ in range(260):
            member.write(b" " * 1_000_000)
    return file.getvalue()


def nested():
    data = record("W1QRB").encode()
    for _ in range(5):
        data = zipped({"inner.zip": data})
    return data


def laughs():
    entities = "".join(f'<!ENTITY e{n + 1} "{f"&e{n};" * 10}">' for n in range(9))
    body = "<ADX><RECORDS><RECORD><CALL>&e9;</CALL></RECORD></RECORDS></ADX>"
    return f'<?xml version="1.0"?><!DOCTYPE ADX [<!ENTITY e0 "ha">{entities}]>{body}'


@pytest.mark.parametrize(
    ("make", "words"),
    [(bomb, "limit of 250 MB"), (nested, "more than 3 deep"), (laughs, "entit")],
)
def test_what_expands_without_bound_is_refused(tmp_path, make, words):
    assert words in run("read", write(tmp_path, {"log": make()}) / "log", status=1).err


def test_a_file_past_the_limit_is_refused_unread(tmp_path):
    with (tmp_path / "log.adi").open("wb") as file:
        file.truncate(250_000_001)
    assert "limit of 250 MB" in run("read", tmp_path / "log.adi", status=1).err


def test_names_in_an_archive_choose_no_path(tmp_path):
    log = write(tmp_path, {"in/log.zip": zipped({"../../evil.adi": record("W1QRB")})}) / "in/log.zip"
    assert len(run("read", log, "--json").json["contacts"]) == 1
    assert [path.name for path in tmp_path.rglob("*.*")] == ["log.zip"]
