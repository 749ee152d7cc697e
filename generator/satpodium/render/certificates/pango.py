"""WeasyPrint needs Pango, which pip cannot install."""

import contextlib
import io
import platform
import sys
from types import ModuleType

from satpodium.common.problems import Recourse, refusal

_WINDOWS = (
    "Install MSYS2 from msys2.org, run 'pacman -S mingw-w64-ucrt-x86_64-pango' in its UCRT64 window, and set "
    r"WEASYPRINT_DLL_DIRECTORIES to C:\msys64\ucrt64\bin."
)
_MACOS = "Run 'brew install pango'; if it is still not found, 'export DYLD_FALLBACK_LIBRARY_PATH=$(brew --prefix)/lib'."
_LINUX = {
    "debian": "sudo apt install libpango-1.0-0 libpangoft2-1.0-0 libharfbuzz-subset0",
    "fedora": "sudo dnf install pango",
    "arch": "sudo pacman -S pango",
    "alpine": "apk add pango harfbuzz-subset font-dejavu",
    "suse": "sudo zypper install libpango-1_0-0 libharfbuzz-subset0",
}


def import_weasyprint() -> ModuleType:
    try:
        # On failure it prints advice of its own, which would spoil the results on standard output.
        with contextlib.redirect_stdout(io.StringIO()):
            import weasyprint
    except (OSError, ImportError):
        message = "PDFs need the library Pango, which is not installed."
        raise refusal("certificates", message, installation_advice(sys.platform), Recourse.NO_CERTIFICATES) from None
    module: ModuleType = weasyprint
    return module


def installation_advice(system: str) -> str:
    if system in ("win32", "darwin"):
        return _WINDOWS if system == "win32" else _MACOS
    with contextlib.suppress(OSError):
        release = platform.freedesktop_os_release()
        for family, command in _LINUX.items():
            if family in f"{release.get('ID')} {release.get('ID_LIKE')}":
                return f"Run '{command}'."
    return "Install the package 'pango'."
