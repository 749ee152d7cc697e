"""What a test may need, and a computer may lack."""

import os
import shutil
from functools import cache

import pytest

from satpodium.common.problems import InputError
from satpodium.render.certificates.pango import import_weasyprint

posix_only = pytest.mark.skipif(os.name != "posix", reason="needs a POSIX system")


def program(*names):
    """The path of the first that is installed. Without any, the test is skipped."""
    return next(filter(None, map(shutil.which, names)), None) or pytest.skip(f"needs {names[0]}")


@cache
def has_pango():
    try:
        import_weasyprint()
    except InputError:
        return False
    return True
