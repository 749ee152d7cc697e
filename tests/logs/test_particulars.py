"""Mode, band, serial numbers and named fields, in every format and through add."""

import pytest

from satpodium.logs.model import ReadOptions
from satpodium.logs.read import read_data
from support.cli import run
from support.editions import edition, record, scored, write
from support.points import points_rules

KEYS = ("mode", "band", "serial_sent", "serial_received")
LINE = "260304;1200;DL1QRB;1;59;001;59;012;;JO62QM;600;;;;"
TERRESTRIAL = "satellites: [none]"


def edi(*records, band="144 MHz", header=""):
    head = f"[REG1TEST;1]\nTDate=20260304;20260305\nPCall=HB9QRA\nPWWLo=JN47EJ\nPBand={band}\n{header}[Remarks]\n"
    return head + f"[QSORecords;{len(records)}]\n" + "".join(f"{each}\n" for each in records)


def read(tmp_path, text):
    return run("read", write(tmp_path, {"HB9QRA.txt": text}) / "HB9QRA.txt", "--json").json


def table(headings, cells):
    return f"Date;UTC;Call;{headings}\n2026-03-04;12:00;DL1QRB;{cells}\n"


def adx(inner):
    contact = "<CALL>DL1QRB</CALL><QSO_DATE>20260304</QSO_DATE><TIME_ON>1200</TIME_ON>"
    return f"<ADX><RECORDS><RECORD>{contact}{inner}</RECORD></RECORDS></ADX>"


def entrant(folder):
    return run("score", folder, "--json").json["entrants"]["HB9QRA"]


def add(folder, text, tmp_path):
    done = run("add", folder, write(tmp_path, {"HB9QRA.txt": text}) / "HB9QRA.txt")
    return " ".join((done.out + done.err).split())


@pytest.mark.parametrize(
    "text",
    [
        record("DL1QRB", mode="SSB", band="2M", band_rx="70cm", stx="001", srx="12"),
        record("DL1QRB", mode="SSB", sat_mode="V/U", stx_string="59 001", srx_string="012 JO62"),
        record("DL1QRB", mode="SSB", band="20m", freq="145.95", rst_sent="59001", rst_rcvd="59/012"),
        adx("<MODE>SSB</MODE><FREQ>144.3</FREQ><STX>1</STX><SRX>12</SRX>"),
        "QSO: 144 PH 2026-03-04 1200 HB9QRA 59 001 JN47ej DL1QRB 57 012 JO62qm 1\n",
        "QSO: 144300 PH 2026-03-04 1200 HB9QRA 001 DL1QRB 012\n",
        table("Nr;Mode;QRG;Nr sent;RST/Nr rcvd", "7;SSB;144,300;001;59 012"),
        table("Modo;Banda;Nº enviado;Nº recibido", "SSB;2;1;12"),
        table("Betriebsart;Frequenz (MHz);Gesendet;Erhalten", "SSB;144.3;59001;59012"),
        table("Mode;Bande;N° envoyé;N° reçu", "BLU;144 MHz;1;12"),
        "Banda:;2m\n" + table("Modo;Progressivo inviato;Progressivo ricevuto", "SSB;1;12"),
        edi(LINE),
    ],
)
def test_every_format_gives_mode_band_and_serials(tmp_path, text):
    (contact,) = read(tmp_path, text)["contacts"]
    assert [contact[key] for key in KEYS] == ["SSB", "2m", "1", "12"]


def test_a_report_or_a_row_number_is_no_serial(tmp_path):
    for text in (
        "QSO: 3500 CW 2026-03-04 1200 HB9QRA 599 DL1QRB 339 1\n",
        table("Nr;Mode;Band;RST rcvd", "4;CW;80;339"),
    ):
        (contact,) = read(tmp_path, text)["contacts"]
        assert [contact[key] for key in KEYS] == ["CW", "80m", None, None]


@pytest.mark.parametrize(
    ("written", "band"),
    [
        *[("145", "2m"), ("432", "70cm"), ("432 GHz", "70cm"), ("1,3 GHz", "23cm"), ("1.3", "23cm"), ("10", "3cm")],
        *[("10 GHz", "3cm"), ("23cm (1296)", "23cm"), ("70 MHz", "4m"), ("144 МГц", "2m"), ("5,7 GHz", "6cm")],
    ],
)
def test_edi_bands(written, band):
    assert read_data(edi(LINE, band=written).encode(), "a.edi", ReadOptions())[0].band == band


@pytest.mark.parametrize(
    "text",
    [
        edi(LINE).replace("REG1TEST", "REGITEST").lower(),
        edi("20" + LINE.replace("1200", "12:00")),
        edi(LINE.replace("260304", "040326")),
        edi(LINE.replace(";;JO", ";JO")),
        edi("260304;1200;DL1QRB;59;59;JO62QM"),
        edi(LINE + "D", ";;;;;;;;;;;;;;", "260304;;;;59;002;;;;;0;;;;", "260304;1201;ERROR;;;003;;;;;0;;;;"),
        edi(LINE, header="RName=Иван Примеров\n").replace("\n", "\r").encode("cp1251"),
    ],
)
def test_edi_as_loggers_write_it(tmp_path, text):
    got = read(tmp_path, text)
    assert [(c["call"], c["time"], c["locators"]) for c in got["contacts"]] == [
        ("DL1QRB", "2026-03-04T12:00:00Z", ["JO62QM"])
    ]
    assert [each for each in got["problems"] if each["level"] != "note"] == []


def test_an_edi_check_log_is_reported(tmp_path):
    assert "check log" in read(tmp_path, edi(LINE, header="PSect=CHECK\n"))["problems"][0]["message"]


@pytest.mark.parametrize(
    ("name", "text"),
    [
        ("Club Nº", table("club-no. (if any)", "08")),
        ("club nr", record("DL1QRB", satellite="", club_nr="08")),
        ("CLUB", adx('<USERDEF FIELDNAME="Club">08</USERDEF>')),
        ("APP_X_CLUB", adx('<APP PROGRAMID="x" FIELDNAME="club">08</APP>')),
        ("SRX_STRING", edi(LINE.replace(";;JO", ";08;JO"))),
        ("SRX_STRING", "QSO: 144 PH 2026-03-04 1200 HB9QRA 59 03 DL1QRB 59 08\n"),
        ("PROP_MODE", record("DL1QRB", satellite="", prop_mode="08")),
    ],
)
def test_a_named_field_scores_also_after_add(tmp_path, name, text):
    rules = points_rules(TERRESTRIAL, f"contact_points: [{{where: {{log.{name}: 8}}, points: 5}}]")
    folder = edition(tmp_path / "site", {}, rules)
    assert "No column" not in add(folder, text, tmp_path)
    assert entrant(folder)["score"] == 5


def test_files_for_several_bands_add_up(tmp_path):
    files = {"logs/HB9QRA_144.edi": edi(LINE), "logs/HB9QRA_432.edi": edi(LINE, band="432"), "logs/b.edi": edi(LINE)}
    assert entrant(edition(tmp_path, {}, points_rules(TERRESTRIAL), files))["score"] == 2


def test_add_replaces_only_the_band_and_stores_no_address(tmp_path):
    folder = edition(tmp_path / "site", {}, points_rules(TERRESTRIAL))
    add(folder, edi(LINE, header="RAdr1=Example Street 1\n"), tmp_path)
    assert "added beside" in add(folder, edi(LINE, band="432"), tmp_path)
    assert entrant(folder)["score"] == 2
    assert "replaces only" in add(folder, edi(LINE.replace("QRB", "QRC"), LINE.replace("1200", "1300")), tmp_path)
    assert sorted(each["call"] for each in entrant(folder)["contacts"]) == ["DL1QRB", "DL1QRB", "DL1QRC"]
    assert "Street" not in (folder / "logs/HB9QRA.adi").read_text()


def test_privacy_names_edi_addresses_and_a_personal_field_of_the_rules(tmp_path):
    rules = points_rules(TERRESTRIAL, "counts: {towns: {each: [log.QTH], points: 1}}")
    logs = {"DL1QRB": record("HB9QRA", satellite="", qth="Bern")}
    done = run("check", edition(tmp_path, logs, rules, {"logs/a.edi": edi(LINE, header="RAdr1=Street 1\nRPhon=\n")}))
    said = " ".join((done.out + done.err).split())
    assert "personal fields (RAdr1)" in said
    assert "The rules use log.QTH" in said
    assert "personal fields (QTH)" not in said


def test_a_ruling_corrects_mode_and_band(tmp_path):
    rules = points_rules(TERRESTRIAL, "contact_points: [{where: {mode: cw, band: 70cm}, points: 5}]")
    changes = "{mode: cw, band: 432 MHz, serial_received: 013}"
    ruling = f"- {{station: HB9QRA, action: correct, reason: Slip, contact: {{call: DL1QRB}}, set: {changes}}}\n"
    assert entrant(edition(tmp_path, {}, rules, {"logs/a.edi": edi(LINE), "rulings.yaml": ruling}))["score"] == 5


def test_a_satellite_contact_logged_once_by_its_uplink_and_once_by_its_downlink_is_one(tmp_path):
    files = {"logs/HB9QRA 2.adi": record("W1QRB", band="70cm")}
    results = scored(tmp_path, {"HB9QRA": record("W1QRB", band="2m")}, files=files)
    assert len(results["entrants"]["HB9QRA"]["contacts"]) == 1
