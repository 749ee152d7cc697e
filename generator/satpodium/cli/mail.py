"""satpodium mail"""

from typing import Annotated

from typer import Option

from satpodium.cli.options import EditionFolder, NoCertificates, SkipUnreadable, Url, edition_folder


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

    from satpodium.cli.console import conclude, progress, say
    from satpodium.common.text import counted
    from satpodium.deliver import smtp
    from satpodium.deliver.mail import Draft
    from satpodium.operations.letters import draft_letters, stations_to_repeat

    folder = edition_folder(edition)
    account = smtp.Account.from_environment(os.environ) if send else None
    with progress() as step:
        drafts_folder, drafts, problems = draft_letters(
            folder, step, certificates=not no_certificates, skip_unreadable=skip_unreadable, url=url
        )
    say(f"Wrote {counted(len(drafts), 'draft')} into {drafts_folder}")
    repeated = stations_to_repeat(again or (), drafts)
    if account and drafts:
        sent: list[str] = []

        def note_sent(draft: Draft) -> None:
            sent.append(draft.callsign)
            say(f"Sent to {draft.callsign}")

        problems += smtp.send(drafts, account, repeated, note_sent)
        say(f"Sent {len(sent):,} of {counted(len(drafts), 'letter')} now; sent.txt there lists all that have gone.")
    conclude(problems)
