#!/bin/sh
# Installs what pip cannot, where that needs no password; elsewhere says what to install.
# usage: system-packages.sh venv|site|test
set -eu

missing=""
need() {  # need PACKAGES COMMAND...
    packages=$1
    shift
    "$@" >/dev/null 2>&1 || missing="$missing $packages"
}
any_of() {
    for name in "$@"; do command -v "$name" && return; done
    return 1
}
has_pango() {
    .venv/bin/python -c 'import sys, weasyprint.text.ffi as f; sys.exit(sys.platform == "linux" and not f.harfbuzz_subset)'
}

if [ "$1" = venv ]; then
    missing=" python3-venv"
else
    need "libpango-1.0-0 libpangoft2-1.0-0 libharfbuzz-subset0" has_pango
fi
if [ "$1" = test ]; then
    need git any_of git
    need chromium any_of "${CHROMIUM:-chromium}" chromium-browser google-chrome
    need poppler-utils any_of pdftoppm
    need libreoffice-calc-nogui any_of soffice
fi
[ -z "$missing" ] && exit

if [ "$(id -u)" = 0 ]; then as_root=""; elif sudo -n true 2>/dev/null; then as_root="sudo"; else as_root="none"; fi
if [ "$as_root" != none ] && command -v apt-get >/dev/null; then
    $as_root apt-get update -qq
    # shellcheck disable=SC2086
    $as_root env DEBIAN_FRONTEND=noninteractive apt-get install -qq --yes --no-install-recommends $missing
else
    echo "Some system packages are missing. On Debian or Ubuntu, run:" >&2
    echo "    sudo apt install$missing" >&2
    echo "On macOS: brew install pango; the tests also need poppler, LibreOffice and Chromium." >&2
    exit 1
fi
