"""Headings over reports and serial numbers, such as "Nr sent" or "RST/Nr rcvd", of which there are too many to list."""

import re

from satpodium.common.text import fold

_WORDS = {
    "sent": r"sent|snt|s|tx|out|given|my|enviad[oa]|env|gesendete?r?|ges|gegeben|envoyee?|inviat[oa]|trasmess[oa]",
    "received": r"received|rcvd?|recv?d?|r|rx|in|his|their|recibid[oa]|empfangene?r?|empf|erhalten|erh|recue?"
    r"|ricevut[oa]|ric",
    "number": r"nr|no|n|num|number|serial|ser|seq|numero|serie|nummer|lfd|laufende|seriennummer|progressivo|prog",
    "exchange": r"exchange|exch|intercambio|austausch|echange|scambio",
    "report": r"rst?|report|rapport|reporte|control|controle|rapporto",
    "filler": r"qso|de|di|and|y|und|et|e",
}
_FIELDS = {"sent": ("STX", "STX_STRING", "RST_SENT"), "received": ("SRX", "SRX_STRING", "RST_RCVD")}


def exchange_field(heading: str) -> str | None:
    """A heading must say which way the number went: a bare "Nr" counts the rows."""
    spelt_out = re.sub(r"(?i)#|\bs[/.] ?no?\b", " nr ", re.sub(r"(?<=[a-z])(?=[A-Z])", " ", heading[:100]))
    said = {_sort_of(fold(word)) for word in re.findall(r"[^\W_]+", spelt_out)} - {"filler"}
    ways = said & _FIELDS.keys()
    if "" in said or len(ways) != 1:
        return None
    number, exchange, report = _FIELDS[ways.pop()]
    if "number" in said:
        return exchange if "report" in said else number
    return exchange if "exchange" in said else report


def _sort_of(word: str) -> str:
    return next((sort for sort, pattern in _WORDS.items() if re.fullmatch(pattern, word)), "")
