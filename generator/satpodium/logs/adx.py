"""ADIF's XML form."""

import re
from xml.parsers import expat

from satpodium.common.problems import Place, refusal
from satpodium.logs.contacts import LogBuilder
from satpodium.logs.fields import is_used
from satpodium.logs.model import Fields, Log, ReadOptions

# Loggers that write XML by hand leave these in remarks, which must not cost the log.
_STRAY = re.compile(
    r"&(?!(?:amp|lt|gt|quot|apos|#\d{2,6}|#x[0-9a-fA-F]{2,5});)|<(?![!?]|/?[A-Za-z_][\w.:-]*\s*(?:/?>|\s[\w:]+\s*=))"
)
_REMARK = re.compile(r"(<(COMMENT|NOTES|QSLMSG|NAME|QTH)>)((?:(?!<!\[|</?RECORD).){0,500}?)(</\2>)", re.I | re.S)
_FORBIDDEN = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]")
_DEEPEST = 20


def looks_like_adx(text: str) -> bool:
    head = text[:20_000].upper()
    if "ADX" not in head and "RECORDS" not in head:  # far quicker than the pattern, on a log full of tags
        return False
    return bool(re.search(r"<(?:\w+:)?(?:ADX|RECORDS)[\s>]", head)) and text.lstrip()[:1] == "<"


def read_adx(text: str, source: Place, options: ReadOptions) -> Log:
    builder = LogBuilder(source, options)
    parser = expat.ParserCreate()
    parser.buffer_text = True
    opened: list[str] = []
    pieces: list[str] = []
    fields: Fields = {}
    record_line = 0

    def start(tag: str, attributes: dict[str, str]) -> None:
        nonlocal fields, record_line
        name = tag.rpartition(":")[2].upper()
        if name == "APP":
            name = f"APP_{attributes.get('PROGRAMID')}_{attributes.get('FIELDNAME')}".upper()
        elif name == "USERDEF":
            name = attributes.get("FIELDNAME", name).upper()
        elif name == "RECORD":
            fields, record_line = {}, parser.CurrentLineNumber
        opened.append(name)
        pieces.clear()
        if len(opened) > _DEEPEST:
            raise refusal(source, "The XML is nested without end.", "Ask for the log as an ADI file.")

    def end(_tag: str) -> None:
        name = opened.pop()
        if name == "RECORD":
            builder.add(fields, record_line)
        elif is_used(name, options) and opened[-1:] == ["RECORD"]:
            fields[name] = "".join(pieces).strip()

    def refuse_entities(*_declaration: object) -> None:
        message = "The XML defines entities, which could expand without end or name other files."
        raise refusal(source.at(parser.CurrentLineNumber), message, "Ask for the log as an ADI file.")

    parser.StartElementHandler, parser.EndElementHandler = start, end
    parser.CharacterDataHandler, parser.EntityDeclHandler = pieces.append, refuse_entities
    mended = _STRAY.sub(lambda stray: "&amp;" if stray[0] == "&" else "&lt;", _FORBIDDEN.sub(" ", text))
    mended = _REMARK.sub(lambda found: found[1] + found[3].replace("<", "&lt;") + found[4], mended)
    body = mended.lstrip()
    # The declaration goes: the text is decoded already, and editors put blank lines before it.
    lines_before = "\n" * mended.count("\n", 0, len(mended) - len(body))
    try:
        parser.Parse(lines_before + re.sub(r"\A<\?xml[^>\n]*>", "", body), True)
    except expat.ExpatError as failure:
        message = f"The XML is damaged: {expat.ErrorString(failure.code)}."
        raise refusal(source.at(failure.lineno), message, "Ask for the log again.") from None
    return builder.finish()
