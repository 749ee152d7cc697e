"""The command line. Each verb imports its machinery only when it runs, so that --help is instant."""

import atexit
import gc
import io
import os
import sys
from typing import Annotated

import typer

from satpodium import __version__
from satpodium.cli import (
    add,
    build,
    check,
    deploy,
    desk,
    fetch,
    freeze,
    init,
    mail,
    new,
    read,
    schema,
    score,
    serve,
    status,
    undo,
    withdraw,
)

app = typer.Typer(
    add_completion=False,
    no_args_is_help=True,
    rich_markup_mode=None,
    pretty_exceptions_enable=False,
    context_settings={"help_option_names": ["--help", "-h"], "max_content_width": 100},
)
for verb in (
    *(desk.desk, init.init, new.new, add.add, withdraw.withdraw, undo.undo, read.read, score.score, check.check),
    *(status.status, fetch.fetch, build.build, serve.serve, deploy.deploy, mail.mail, freeze.freeze, schema.schema),
):
    app.command()(verb)


def _show_version(wanted: bool) -> None:
    if wanted:
        print(f"satpodium {__version__}")
        raise typer.Exit


@app.callback()
def _satpodium(
    version: Annotated[bool, typer.Option("--version", callback=_show_version, help="Show the version.")] = False,
) -> None:
    """Check and score the logs of a satellite contest, and publish its results.

    To try it: satpodium init demo --demo, then satpodium serve demo
    """


def main() -> None:
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            # A Windows pipe may lack the letters of an entrant's name.
            stream.reconfigure(errors="backslashreplace")
    gc.set_threshold(50_000)  # logs and results are many small objects that stay
    atexit.register(gc.freeze)  # and need no last collection
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # numpy's idle threads would take a core from the workers
    try:
        app(prog_name="satpodium")
    except BrokenPipeError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        raise SystemExit(1) from None
    except Exception as failure:
        from satpodium.cli.console import conclude
        from satpodium.common.problems import InputError, system_problem

        if not isinstance(failure, InputError | OSError):
            raise
        conclude(failure.problems if isinstance(failure, InputError) else [system_problem(failure)], strict=True)
