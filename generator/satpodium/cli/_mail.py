"""satpodium mail"""

from typing import Annotated

from typer import Option

from satpodium.cli._options import EditionFolder, NoCertificates, SkipUnreadable, Url, edition_folder


def mail(
    edition: EditionFolder,
    send: Annotated[bool, Option("--send", help="Deliver the letters that have not been sent yet.")] = False,
    again: Annotated[list[str] | None, Option(metavar="CALLSIGN", help="Send this station's letter once more.")] = None,
    no_certificates: NoCertificates = False,
    skip_unreadable: SkipUnreadable = False,
    url: Url = None,
) -> None:
    """Write a letter to each entrant, and send them.

    Drafts with the result, a link and the PDFs go into the edition's private/mail/. --send needs the
    environment variables SATPODIUM_SMTP_HOST, _USER and _PASSWORD, and may have _PORT and _FROM.

    \b
    Example: satpodium mail contests/my-trophy/2026
    """
    import os

    from satpodium._common.problems import refusal
    from satpodium._common.text import counted
    from satpodium.cli._console import conclude, progress, say
    from satpodium.publish import _smtp
    from satpodium.publish._mail import Draft, mail_folder, write_drafts
    from satpodium.publish._plan import Options
    from satpodium.radio._callsigns import base_call

    folder = edition_folder(edition)
    if len(folder.parts) < 3 or ".." in folder.parts:
        folder = folder.resolve()
    account = _smtp.Account.from_environment(os.environ) if send else None
    options = Options(folder.parent.parent.parent, not no_certificates, skip_unreadable, url)
    with progress() as step:
        drafts, problems = write_drafts(folder, options, step)
    say(f"Wrote {counted(len(drafts), 'draft')} into {mail_folder(folder)}")
    repeated = set(map(base_call, again or ()))
    if strangers := repeated - {draft.callsign for draft in drafts}:
        raise refusal("--again", f"{', '.join(sorted(strangers))} is no entrant.", "Check the callsign.")
    if account and drafts:
        sent: list[str] = []

        def note_sent(draft: Draft) -> None:
            sent.append(draft.callsign)
            say(f"Sent to {draft.callsign}")

        problems += _smtp.send(drafts, account, repeated, note_sent)
        say(f"Sent {len(sent):,} of {counted(len(drafts), 'letter')} now; sent.txt there lists all that have gone.")
    conclude(problems)
