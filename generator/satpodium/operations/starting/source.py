"""From where a workflow can install this very satpodium."""

import base64
import hashlib
import io
import json
import re
import zipfile
from importlib.metadata import Distribution
from pathlib import Path

import satpodium

WHEEL_NAME = f"satpodium-{satpodium.__version__}-py3-none-any.whl"


def public_source(direct_url: str | None) -> str | None:
    """Pinned to a commit or checksum. None if this copy came from the computer itself, where GitHub cannot follow.

    `direct_url` is the record that installers keep (PEP 610).
    """
    origin = json.loads(direct_url or "{}")
    url = re.sub(r"^(https?://)[^/@]*@", r"\1", origin.get("url", ""))
    url = re.sub(r"^ssh://git@github\.com/", "https://github.com/", url)  # the workflow has no key
    if not url.startswith(("https://", "http://")):
        return None
    if vcs := origin.get("vcs_info"):
        return f"satpodium @ {vcs['vcs']}+{url}@{vcs['commit_id']}"
    digest = origin.get("archive_info", {}).get("hashes", {}).get("sha256")
    # An archive of a branch changes under its name, and would then fail its checksum.
    return f"satpodium @ {url}#sha256={digest}" if digest and url.endswith(".whl") else None


def wheel_of(installed: Distribution) -> bytes:
    """This copy, packed again."""
    package, info = Path(satpodium.__file__).parent, WHEEL_NAME.removesuffix("-py3-none-any.whl") + ".dist-info"
    files = {
        path.relative_to(package.parent).as_posix(): path.read_bytes()
        for path in sorted(package.rglob("*"))
        if path.is_file() and "__pycache__" not in path.parts
    }
    for name in ("METADATA", "WHEEL", "entry_points.txt", "licenses/LICENSE"):
        files[f"{info}/{name}"] = (installed.read_text(name) or "").encode("utf-8")
    digests = {name: base64.urlsafe_b64encode(hashlib.sha256(data).digest()).decode() for name, data in files.items()}
    record = [f"{name},sha256={digests[name].rstrip('=')},{len(data)}\n" for name, data in files.items()]
    files[f"{info}/RECORD"] = "".join([*record, f"{info}/RECORD,,\n"]).encode("utf-8")
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w") as wheel:
        for name, data in files.items():
            member = zipfile.ZipInfo(name)
            member.external_attr = 0o644 << 16
            wheel.writestr(member, data, zipfile.ZIP_DEFLATED)
    return packed.getvalue()
