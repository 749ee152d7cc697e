import pytest

from satpodium.logs.fields import stored_name
from satpodium.logs.particulars import read_particulars
from support.reading import calls, problems, read, times

CABRILLO = "START-OF-LOG: 3.0\nCALLSIGN: HB9QRA\n"
QSO = "QSO: 144 PH 2026-03-04 1200 "
EDI = "[REG1TEST;1]\nTDate=20260304;20260305\nPCall=HB9QRA\nPWWLo=JN47\nPBand=144 MHz\n[QSORecords;1]\n"
RECORD = "260304;905;W1QRB;2;59;001;59;007;;FN42;1;;;;\n"
ADI = "<CALL:5>W1QRB<QSO_DATE:8>20260304<TIME_ON:4>1200"
OTHER = ADI.replace("W1QRB", "G4QRG")


@pytest.mark.parametrize(
    ("exchange", "want"),
    [
        ("HB9QRA 59 001 JN47 W1QRB 59 007 FN42 RS-44", ("RS-44", "1", "7")),
        ("HB9QRA 59 JN47 W1QRB 59 FN42 RS-44 1", ("RS-44", "", "")),
        ("HB9QRA 59 2 JN47 W1QRB 59 FN42 1", ("", "2", "1")),
        ("59 003 JN47 W1QRB 59 004 FN42", ("", "3", "4")),
        ("HB9QRA JN47 W1QRB FN42 RS 44", ("RS-44", "", "")),
        ("HB9QRA JN47 W1QRB FN42 NEWBIRD-9", ("NEWBIRD-9", "", "")),
        ("HB9QRA JN47 W1QRB FN42 IO86", ("IO-86", "", "")),
        ("HB9QRA JN47 IO86 W1QRB FN42", ("IO-86", "", "")),
        ("IO86 HB9QRA JN47 W1QRB FN42", ("IO-86", "", "")),
    ],
)
def test_cabrillos_exchange_is_told_by_shape(exchange, want):
    (got,) = read(CABRILLO + QSO + exchange).contacts
    assert (got.call, got.my_locators, got.locators) == ("W1QRB", ("JN47",), ("FN42",))
    assert (got.satellite, got.particulars.sent_serial, got.particulars.received_serial) == want


@pytest.mark.parametrize("squares", ["IO86", "IO86 IO87"])
def test_a_scottish_square_is_no_satellite(squares):
    (got,) = read(f"{CABRILLO}{QSO}HB9QRA JN47 GM4QRG {squares}").contacts
    assert (got.satellite, " ".join(got.locators)) == ("", squares)


def test_cabrillos_header_and_lines_that_are_no_contacts():
    header = (
        "GRID-LOCATOR: JN47\nLOCATION: DX\nNAME: Ada\nEMAIL: a@example.org\nOPERATORS: Ada, HB9QRB\nCATEGORY: ROVER\n"
    )
    line = QSO + "HB9QRA 59 W1QRB 59 FN42\n"
    others = "".join(line.replace("QSO", tag) for tag in ("X-QSO", "QS0", "SOAPBOX", "X-NOTE"))
    log = read(CABRILLO + header + line + others)
    assert (log.name, log.email, log.operator, log.category) == ("Ada", "a@example.org", "HB9QRB", "ROVER")
    assert [each.my_locators for each in log.contacts] == [("JN47",)]
    assert problems(log) == [("note", 10, "withdrawn"), ("warning", 11, "unreadable_line")]


@pytest.mark.parametrize(
    ("written", "band"), [("145", "2m"), ("10 GHz", "3cm"), ("1,3", "23cm"), ("70 cm", "70cm"), ("3500 kHz", "80m")]
)
def test_edi_bands(written, band):
    assert read(EDI.replace("144 MHz", written) + RECORD).band == band


@pytest.mark.parametrize(
    ("old", "new", "want"),
    [
        ("260304;905", "040326;905", []),
        ("260304;905", "20260304;0905", []),
        (";;FN42", ";FN42", []),
        (";;FN42", ";;;FN42", []),
        (";;;;\n", ";;;;\n260304;;;;59;002;59;;;;0\n", []),
        (";;;;\n", ";;;;\n[Remarks]\nPWWLo=JO60\n", []),
        (";;;;\n", ";;;;\nthanks\n", [("warning", 8, "unreadable_line")]),
        (";;;;\n", ";;;;\n260304;910;ERROR;;;002\n", [("note", 8, "withdrawn")]),
        ("Records;1", "Records;2", [("warning", 8, "cut_short")]),
        ("144 MHz", "high", [("warning", 5, "damaged_record")]),
        ("PBand=144 MHz", "PSect=Checklog", [("warning", 5, "")]),
        ("PBand=144 MHz", "PSect=Single", []),
    ],
)
def test_edi_as_loggers_write_it(old, new, want):
    log = read((EDI + RECORD).replace(old, new))
    assert (times(log), problems(log), log.station) == (["2026-03-04 09:05"], want, "HB9QRA")
    (got,) = log.contacts
    assert (got.my_locators, got.locators, got.particulars[2:4]) == (("JN47",), ("FN42",), ("1", "7"))


@pytest.mark.parametrize(
    ("text", "count", "want"),
    [
        (ADI, 1, [("warning", 1, "cut_short")]),
        (f"{ADI}\n{OTHER}<EOR>", 2, [("note", 1, "damaged_record"), ("note", 2, "damaged_record")]),
        (f"{ADI}<CALL:5>W1QRB<EOR>", 1, []),
        (f"{ADI}<EOR><EOR><APP_LoTW_EOF:1>Y", 1, []),
        (f"{ADI}<COMMENT:9>a <EOR> b<EOR>", 1, []),
        (f"{ADI}<COMMENT:19>a<GRIDSQUARE:4>FN42<EOR>", 1, [("note", 1, "damaged_record")]),
        (f"{ADI}<COMMENT:19>a<EOR><CALL:5>G4QRG<EOR>", 1, [("warning", 1, "damaged_record")]),
        (f"{ADI}<COMMENT:19>a<EOR>{OTHER}<EOR>", 2, []),
        (f"{ADI}<SAT_NAME:5>RS-44<PROP_MODE:2>ES<EOR>", 1, [("warning", 1, "other_propagation")]),
        (f"{ADI}<COMMENT:14>RS-44 or SO-50<EOR>", 1, [("warning", 1, "several_satellites")]),
        (f"{ADI}<COMMENT:5>RS-44<BAND:3>20m<EOR>", 1, []),
        (f"{ADI}<MY_GRIDSQUARE:4>home<EOR>", 1, [("warning", 1, "bad_own_locator")]),
    ],
)
def test_damaged_and_doubtful_adi_records(text, count, want):
    log = read(text)
    assert (calls(log), problems(log)) == (["W1QRB", "G4QRG"][:count], want)


@pytest.mark.parametrize(
    ("fields", "want"),
    [
        ("<QSO_DATE:8>20260304<TIME_OFF:4>0005", "2026-03-04 00:05"),
        ("<QSO_DATE:8>20260304<QSO_DATE_OFF:8>20260305<TIME_OFF:4>0005", "2026-03-05 00:05"),
        ("<QSO_DATE:8>20260304<TIME_ON:4>2358<QSO_DATE_OFF:8>20260305<TIME_OFF:4>0005", "2026-03-04 23:58"),
    ],
)
def test_the_end_of_a_contact_stands_in_for_a_missing_start(fields, want):
    assert times(read(f"<CALL:5>W1QRB{fields}<EOR>")) == [want]


@pytest.mark.parametrize(
    ("fields", "band", "serial"),
    [
        ({"BAND": "70", "SAT_NAME": "SO-50", "STX": "007/2"}, "70cm", "7"),
        ({"BAND": "20m", "FREQ": "145.9", "SAT_NAME": "RS-44", "STX": "0"}, "2m", ""),
        ({"BAND": "20m", "FREQ": "145.9", "STX_STRING": "59"}, "20m", ""),
        ({"SAT_MODE": "Mode B", "STX_STRING": "012 JN47"}, "70cm", "12"),
        ({"MODE": "V/U", "RST_SENT": "599003"}, "2m", "3"),
    ],
)
def test_band_and_serial_number_wherever_they_stand(fields, band, serial):
    assert read_particulars(fields, ())[1:3] == (band, serial)


def remark(text, count=len):
    return f"<COMMENT:{count(text)}>{text}"


@pytest.mark.parametrize(
    ("text", "locators", "want"),
    [
        (ADI + remark("sent <GRIDSQUARE:4>EM73 by mistake") + "<GRIDSQUARE:4>FN42<EOR>", [("FN42",)], []),
        (ADI + remark("sent <GRIDSQUARE:4>EM73 by mistake") + "<EOR>", [()], []),
        (ADI + remark("<GRIDSQUARE:4>EM73") + "<GRIDSQUARE:4>FN42<EOR>", [("FN42",)], []),
        (ADI + remark("é <EOR> ü", lambda text: len(text.encode())) + "<GRIDSQUARE:4>FN42<EOR>", [("FN42",)], []),
        (ADI + remark("é <EOR> ü") + "<GRIDSQUARE:4>FN42<EOR>", [("FN42",)], []),
        (ADI + remark("see <EOH> too") + "<GRIDSQUARE:4>FN42<EOR>", [("FN42",)], []),
        (remark("a <EOR> b") + ADI + "<EOR>", [()], []),
        ("<MY_GRIDSQUARE:4>JN47" + remark("a<EOH>") + ADI + "<EOR>", [()], []),
        (ADI + remark(f"a<EOR>{OTHER}<GRIDSQUARE:4>FN42") + "<EOR>", [()], [("warning", 1, "damaged_record")]),
        (ADI + remark(f"a<EOR>{OTHER}") + "<GRIDSQUARE:4>FN42<EOR>", [(), ("FN42",)], []),
        (ADI + remark("a<EOR>") + OTHER + "<EOR>", [(), ()], []),
        (ADI + remark("a<EOR>") + "<APP_X_END:1>Y", [()], []),
        (ADI + "<GRIDSQUARE:0> FN42<EOR>", [()], []),
        (ADI + "<GRIDSQUARE:0>FN42<EOR>", [("FN42",)], []),
        (ADI + "<GRIDSQUARE>FN42 // as heard\n<EOR>", [("FN42",)], []),
        (ADI + "<GRIDSQUARE:4>FN42 as heard<EOR>", [("FN42",)], []),
        (ADI + "<GRIDSQUARE:0><GRIDSQUARE:4>FN42<GRIDSQUARE:4>EM73<EOR>", [("FN42",)], []),
        (ADI + "<GRIDSQUARE:8>FN42AB12<GRIDSQUARE_EXT:2>CD<EOR>", [("FN42AB12CD",)], []),
        (ADI + "<GRIDSQUARE:4>FN42<GRIDSQUARE_EXT:2>CD<EOR>", [("FN42",)], []),
    ],
)
def test_a_length_is_believed_as_far_as_the_text_bears_it_out(text, locators, want):
    log = read(text)
    assert ([each.locators for each in log.contacts], problems(log)) == (locators, want)


@pytest.mark.parametrize("end", ["\n", "\r\n", "\r"])
def test_a_record_is_on_the_line_where_it_starts(end):
    text = f"<ADIF_VER:1>3{end}{ADI}<EOR>{end}{end}{OTHER}{end}<NOTES:2>hi<EOR>"
    assert [each.line for each in read(text).contacts] == [1, 4]


@pytest.mark.parametrize(
    ("lines", "name", "email"),
    [("RName=Ada\nRHBBS=a@example.org\nRCity=b@example.org", "Ada", "a@example.org"), ("RHBBS=none", "", "")],
)
def test_of_edis_personal_lines_only_name_and_e_mail_are_read(lines, name, email):
    log = read(EDI.replace("PBand", f"{lines}\nPBand") + RECORD)
    assert (log.name, log.email) == (name, email)


@pytest.mark.parametrize(
    ("line", "code"), [("a;b", "unreadable_line"), ("a;b;W2QRB", "bad_date"), ("260304;905;;;;;;;;FN42", "no_call")]
)
def test_a_damaged_edi_record_is_reported(line, code):
    assert problems(read(f"{EDI}{RECORD}{line}\n")) == [("warning", 8, code)]


@pytest.mark.parametrize(
    ("day", "want"), [("800304", "1980-03-04"), ("2026-03-04", "2026-03-04"), ("4.3.2026", "2026-03-04")]
)
def test_other_dates_in_edi(day, want):
    assert times(read(EDI + RECORD.replace("260304", day), date_order="day-first")) == [f"{want} 09:05"]


def test_edi_without_a_count_and_with_the_band_in_m():
    log = read(EDI.replace(";1]\n", "]\n").replace("144 MHz", "144 M"))
    assert (log.band, [each.code for each in log.problems]) == ("2m", [""])


def test_an_adi_header_gives_only_the_senders_details():
    (got,) = read(f"<MY_GRIDSQUARE:4>JN47<GRIDSQUARE:4>FN42<EOH>{ADI}<EOR>").contacts
    assert (got.my_locators, got.locators) == (("JN47",), ())


def test_the_first_name_in_a_log_is_the_senders():
    assert read(f"{ADI}<MY_NAME:3>Ada<EOR>{OTHER}<MY_NAME:2>Bo<EOR>").name == "Ada"


@pytest.mark.parametrize(
    ("text", "lines"),
    [
        (f"{ADI}\n<EOH>", [1]),
        (f"<SAT_NAME:3>ISS<COMMENT:1>x<COMMENT:1>y<EOR>\n{ADI}<EOR>", [2]),
        (f"<ADIF_VER:1>3\n{ADI}<SAT_NAME:1>ISS<EOR>", [2]),
        (f"{ADI}<TIME_ON:4>1201<EOR>", [1]),
    ],
)
def test_odd_adi_records_are_neither_lost_nor_split(text, lines):
    assert [each.line for each in read(text).contacts] == lines


def test_a_field_that_was_swallowed_keeps_its_value():
    assert read(ADI + remark("a<GRIDSQUARE:4>FN42") + "<EOR>").contacts[0].locators == ("FN42",)


@pytest.mark.parametrize(
    ("name", "tag"), [("STATE", "STATE"), ("MODE", "APP_SATPODIUM_MODE"), ("MY CLUB", "APP_SATPODIUM_MYCLUB")]
)
def test_a_named_field_is_stored_under_a_free_and_valid_tag(name, tag):
    assert stored_name(name) == tag
    assert read_particulars({name: "old", tag: "new"}, (name,)).named == ((name, "new"),)


@pytest.mark.parametrize(
    ("exchange", "serial", "malformed"),
    [("7 W1QRB 1", "7", False), ("HB9QRA 7 W1QRB FN4", "7", True), ("HB9QRA W1QRB 59 1", "", False)],
)
def test_short_exchanges_in_cabrillo(exchange, serial, malformed):
    (got,) = read(CABRILLO + QSO + exchange).contacts
    assert (got.call, got.particulars.sent_serial, got.has_malformed_locator) == ("W1QRB", serial, malformed)


@pytest.mark.parametrize(
    ("line", "want"), [("20260304 1200 HB9QRA W1QRB", []), ("144 PH 2026-03-04 4U1ITU W1QRB", ["bad_time"])]
)
def test_a_cabrillo_line_without_frequency_or_time(line, want):
    log = read(f"{CABRILLO}QSO: {line}\n{QSO}HB9QRA G4QRG")
    assert ([each.code for each in log.problems], calls(log)) == (want, ["W1QRB", "G4QRG"][len(want) :])
    assert all(each.message.endswith("has no time and is left out.") for each in log.problems)
