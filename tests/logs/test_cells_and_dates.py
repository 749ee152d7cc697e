"""What a workbook's cell and the date of a forwarded e-mail are taken to mean."""

from datetime import datetime

import pytest

from satpodium.common.problems import InputError, Place
from satpodium.logs import workbook_cells
from satpodium.logs.mail.html_text import html_text
from satpodium.logs.mail.message import Mail
from satpodium.logs.mail.quotes import own_text
from satpodium.logs.workbook_values import formatted_text


@pytest.mark.parametrize(
    ("value", "code", "text"),
    [
        (46085, "yyyy-mm-dd", "2026-03-04"),
        (46085.75, "[h]:mm", "2026-03-04 18:00:00"),
        (32707 / 86400, "hh:mm:ss.00", "09:05:07"),
        (0, "hh:mm", "00:00:00"),
        (1, "hh:mm", "24:00:00"),
        (1.25, "hh:mm", "06:00:00"),
        (2.3, "hh:mm", "2.30"),
        (3.25, "hh:mm", "3.25"),
        (2400, "hh:mm", "2400"),
        (2401, "yyyy", "1906-07-28"),
        (109575, "yyyy", "109575"),
        (905, '00":"00', "09:05"),
        (5, '#":"00', "0:05"),
        (0, "0000", "0000"),
        (24, "0.00", "24.00"),
        (0.5, "0.00", "0.50"),
        (0.5, "General", "0.50000000"),
        (9.125, "0.00", "9.12500000"),
        (1, "0.00", "1.00"),
        (1.5, "General", "1.50"),
        (24.5, "General", "24.50000000"),
        (5, "00", "5"),
        (905.5, '00":"00', "905.50000000"),
        (2401, "[h]:mm", "1906-07-28"),
        (0.01, "hh:mm", "00:14:24"),
    ],
)
def test_a_number_in_its_format(value, code, text):
    assert formatted_text(float(value), code, False) == text


@pytest.mark.parametrize(
    ("written", "sent"),
    [
        ("2026-03-04 12:05:07 AM", "2026-03-04T00:05:07+01:00"),
        ("2026-03-04 1:05 PM", "2026-03-04T13:05+01:00"),
        ("2026-03-04 09:05 +0300", "2026-03-04T06:05Z"),
        ("2026-03-04", "2026-03-04T00:00Z"),
        ("2026-03-20 23:59", "2026-03-20T10:00+01:00"),
        ("2026-03-21 00:00", None),
        ("02/03/2026 09:05", None),
    ],
)
def test_a_forwarded_mail_was_sent_on_the_forwarders_clock_and_no_later(written, sent):
    text = f"Look\n--- Forwarded message ---\nFrom: Ann <ann@example.org>\nDate: {written}\nSubject: Log\n73"
    own, earlier = own_text(Mail(text=text, sent=datetime.fromisoformat("2026-03-20T10:00+01:00")))
    assert (own, earlier.is_forwarded) == ("Look", True)
    assert (earlier.mail.address, earlier.mail.subject, earlier.mail.text) == ("ann@example.org", "Log", "73")
    assert earlier.mail.sent == (sent and datetime.fromisoformat(sent))


@pytest.mark.parametrize(
    ("html", "text"),
    [
        ("<style>x</style>a  b<p> c</p>d<br>e", "a b\nc\nd\ne"),
        ("<pre>a  b</pre>c  d", "a  b\nc d"),
        ("a<blockquote>b<br>c", "a\n> b\n> c\n"),
        ("<table><tr><th>a<br>b<th>c<tr><td>d<td>e</table>", "a b\tc\nd\te\n"),
        ("<table><tr><td>a<br>b<br>c<td>d</table>", "a\nb\nc\nd\n"),
        ("<table><tr><th>a</th> x <th>b</th></tr></table>", "a\tb\n"),
        ("<table><tr><td><table><tr><td>a<td>b</table><td>c</table>", "a\tb\n\nc\n"),
        ("<table><tr><td>a<br>b</table>", "a\nb\n"),
        ("<blockquote>a<p>b</p></blockquote>c\td", "> a\n> b\nc\td"),
    ],
)
def test_html_as_its_reader_sees_it(html, text):
    assert html_text(html) == text


def laid_out(*cells):
    book = workbook_cells.Book(Place("log.ods"))
    book.begin_sheet("Log")
    for cell in cells:
        book.put(*cell)
    return [row for _, row in book.sheets()[0].rows]


@pytest.mark.parametrize(("column", "widths"), [(32, [33, 33]), (33, [2, 33]), (9999, [2, 33])])
def test_a_stray_cell_far_to_the_right_does_not_widen_the_table(column, widths):
    assert [len(row) for row in laid_out((1, 0, "a"), (1, 1, "b"), (2, column, "c"))] == widths


@pytest.mark.parametrize(
    ("limit", "needed", "cell"),
    [
        ("MOST_CELLS", 6, (1, 0, "ab", 2, 3)),
        ("MOST_CELLS", 12, (1, 5, "ab", 2, 1)),  # with the empty cells before it
        ("MOST_COPIES", 5, (1, 0, "ab", 2, 3)),
        ("MOST_UNPACKED_BYTES", 12, (1, 0, "ab", 2, 3)),
    ],
)
def test_repeated_cells_count_in_full_against_the_limits(monkeypatch, limit, needed, cell):
    cells = [cell, (3, 0, "x")] if cell[1] else [cell]
    monkeypatch.setattr(workbook_cells, limit, needed + len(cells) - 1)
    assert laid_out(*cells)[1].count("ab") == cell[4]
    monkeypatch.setattr(workbook_cells, limit, needed + len(cells) - 2)
    with pytest.raises(InputError, match="more than the limit"):
        laid_out(*cells)
