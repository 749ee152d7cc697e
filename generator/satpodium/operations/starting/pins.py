"""The versions with which this satpodium runs, for a workflow to install years later."""

import sys
from collections.abc import Iterable
from importlib.metadata import PackageNotFoundError, distribution

from packaging.requirements import Requirement
from packaging.utils import canonicalize_name
from packaging.version import Version

_HEADING = "# The version of every library that the workflows install. 'satpodium init' writes this file anew.\n"
_RUNNER = {"sys_platform": "linux", "platform_system": "Linux", "os_name": "posix", "platform_machine": "x86_64"}


def pin_files(requirements: Iterable[str]) -> dict[str, str]:
    """Python is pinned too, since a library's version exists only for the Pythons of its time."""
    lines = (f"{name}=={version}\n" for name, version in sorted(_versions(requirements).items()))
    return {
        ".github/constraints.txt": _HEADING + "".join(lines),
        ".github/python-version": f"{sys.version_info.major}.{sys.version_info.minor}\n",
    }


def _versions(requirements: Iterable[str]) -> dict[str, str]:
    versions, seen = dict[str, str](), set[tuple[str, str]]()
    pending = [(text, "") for text in requirements]
    while pending:
        text, asked_extra = pending.pop()
        needed = Requirement(text)
        if needed.marker and not needed.marker.evaluate(_RUNNER | {"extra": asked_extra}):
            continue
        try:
            installed = distribution(name := canonicalize_name(needed.name))
        except PackageNotFoundError:  # only Linux needs it, and this is another system
            continue
        versions[name] = Version(installed.version).public
        for extra in ("", *needed.extras):
            if (name, extra) not in seen:
                seen.add((name, extra))
                pending += ((each, extra) for each in installed.requires or ())
    return versions
