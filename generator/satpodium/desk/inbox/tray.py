"""An edition's waiting files and its receipts. They last as long as the desk is open."""

import re
import secrets
from contextlib import suppress
from dataclasses import dataclass, field
from pathlib import Path, PureWindowsPath
from urllib.parse import quote

from flask import current_app, g

from satpodium.common.files import remove_tree
from satpodium.common.problems import InputError
from satpodium.desk.inbox.cards import Card
from satpodium.desk.state import desk
from satpodium.operations.add import Addition
from satpodium.operations.intake.filing import Added
from satpodium.operations.intake.receipt import check_log_receipt
from satpodium.operations.intake.submissions import read_submission
from satpodium.operations.plan import Plan, apply

_LONGEST_LINK = 2000  # Windows hands no more to a mail program
_DEVICE = re.compile(r"(?i)(con|prn|aux|nul|com\d|lpt\d) *(\.|$)")


@dataclass(frozen=True)
class Receipt:
    id: str
    callsign: str
    file: str
    text: str
    address: str
    plan: Plan

    @property
    def link(self) -> str:
        subject = self.text.partition("\n")[0]
        return f"mailto:{quote(self.address.replace(' ', ''), safe='@,')}?subject={quote(subject, safe='')}"

    @property
    def link_with_text(self) -> str | None:
        link = self.link + "&body=" + quote(self.text.replace("\n", "\r\n"), safe="")
        return link if len(link) <= _LONGEST_LINK else None


@dataclass
class Tray:
    folder: Path
    cards: dict[str, Card] = field(default_factory=dict)
    receipts: list[Receipt] = field(default_factory=list)  # the newest first

    def waiting(self) -> list[Card]:
        """Oldest first. A bare log has no date, and counts as received now."""
        return sorted(self.cards.values(), key=lambda card: card.sent.timestamp() if card.sent else float("inf"))

    def take(self, name: str, data: bytes) -> bool:
        """False if that file is waiting already."""
        name = _plain_name(name)
        if any(card.path.name == name and card.path.read_bytes() == data for card in self.cards.values()):
            return False
        card = Card(key := secrets.token_hex(4), self.folder / key / name)
        card.path.parent.mkdir(parents=True)
        card.path.write_bytes(data)
        with suppress(InputError):  # the card will say why
            mail = read_submission(card.path)
            card.sent, card.address = mail.sent, mail.address
            card.sender = f"{mail.sender_name} {mail.address}".strip()
        self.cards[key] = card
        return True

    def accept(self, card: Card, addition: Addition) -> None:
        apply(addition.plan)
        self.receipts[:0] = (_receipt(card, addition.plan, each) for each in addition.added)
        self.discard(card)

    def discard(self, card: Card) -> None:
        del self.cards[card.id]
        with suppress(OSError):  # it goes with the scratch folder
            remove_tree(card.path.parent)


def tray() -> Tray:
    trays: dict[Path, Tray] = current_app.extensions.setdefault("trays", {})
    return trays.setdefault(g.edition, Tray(desk().scratch / "inbox"))


def _receipt(card: Card, plan: Plan, added: Added) -> Receipt:
    # Where somebody else has sent an entrant's log, it is the entrant who should hear of it.
    address = added.recorded.get("email") or card.address
    results = plan.after.results
    lines = check_log_receipt(results.edition.title, added) if added.is_check_log and results else added.receipt
    text = "\n".join(lines).strip()
    return Receipt(secrets.token_hex(4), added.callsign, card.path.name, text, address, plan)


def _plain_name(name: str) -> str:
    """The name may say whose log it is, so as much of it is kept as every system allows."""
    name = re.sub(r'[<>:"|?*\x00-\x1f\x7f]', "_", re.split(r"[/\\]", name)[-1]).strip(" .") or "log"
    ending = PureWindowsPath(name).suffix[:10]
    stem = name.removesuffix(ending).encode(errors="replace")[:100].decode(errors="ignore")
    return "_" * bool(_DEVICE.match(name)) + stem + ending
