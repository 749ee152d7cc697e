"""Arguments and options that several commands share."""

from pathlib import Path
from typing import Annotated

from typer import Argument, Option

SiteFolder = Annotated[Path, Argument(metavar="[SITE]", help="The folder that holds contests/.", show_default=False)]
EditionFolder = Annotated[Path, Argument(metavar="EDITION", help="An edition's folder, like contests/SERIES/2026.")]
Json = Annotated[bool, Option("--json", help="Print JSON, for programs.")]
Strict = Annotated[bool, Option("--strict", help="Fail on warnings too.")]
SkipUnreadable = Annotated[bool, Option("--skip-unreadable", help="Go on without the logs that cannot be read.")]
NoCertificates = Annotated[bool, Option("--no-certificates", help="Make no PDFs; needs no Pango.")]
Jobs = Annotated[int | None, Option("--jobs", "-j", min=1, metavar="N", help="Processes; by default one per core.")]
Url = Annotated[str | None, Option("--url", metavar="URL", help="The site's address; overrides site.yaml.")]
Correction = Annotated[bool, Option("--correction", help="Although the edition is frozen; freeze it again after.")]
DryRun = Annotated[bool, Option("--dry-run", help="Show the effect, and change nothing.")]
HERE = Path()


def edition_folder(given: Path) -> Path:
    """Also takes SERIES/EDITION, the folder with the site's own name left out."""
    from satpodium.common.problems import refusal

    for folder in (given, "contests" / given):
        if folder.is_dir():
            return folder
    if given.is_file() and given.stem.lower() == "rules":
        return given.parent
    raise refusal(given, "There is no such folder.", "Name an edition's folder, like contests/SERIES/2026.")
