"""A stand-in for CelesTrak on this computer, with made-up element sets."""

import threading
from contextlib import contextmanager
from datetime import UTC, datetime, timedelta
from http.server import BaseHTTPRequestHandler, HTTPServer

from satpodium.operations.celestrak import ADDRESS_VARIABLE
from support.editions import RULES

HEADING = (
    "OBJECT_NAME,OBJECT_ID,EPOCH,MEAN_MOTION,ECCENTRICITY,INCLINATION,RA_OF_ASC_NODE,ARG_OF_PERICENTER,MEAN_ANOMALY,"
    "EPHEMERIS_TYPE,CLASSIFICATION_TYPE,NORAD_CAT_ID,ELEMENT_SET_NO,REV_AT_EPOCH,BSTAR,MEAN_MOTION_DOT,MEAN_MOTION_DDOT"
)
RS_44, SO_50, UNKNOWN = 44909, 27607, 12345


def row(norad, day="2026-03-04"):
    return f"MADE UP,2000-001A,{day}T06:00:00.000000,12.8,.02,82.5,10,20,30,0,U,{norad},999,100,.1E-4,.2E-6,0"


def listing(*rows):
    return "\r\n".join([HEADING, *rows, ""])


def rules_running_today():
    today, week = datetime.now(UTC).date(), timedelta(days=7)
    moved = RULES.replace("2026-03-02", f"{today - week}").replace("2026-03-15", f"{today + week}")
    return moved.replace("deadline: 2026-03-31 23:59\n", "")


class _Handler(BaseHTTPRequestHandler):
    def do_GET(self):
        self.server.agents.append(self.headers["User-Agent"])
        self.send_response(self.server.status)
        self.send_header("Location", "/moved")
        self.end_headers()
        self.wfile.write(self.server.body.encode())

    def log_message(self, *_):
        pass


@contextmanager
def celestrak(monkeypatch):
    with HTTPServer(("127.0.0.1", 0), _Handler) as server:
        server.agents, server.status, server.body = [], 200, listing(row(RS_44), row(SO_50), row(UNKNOWN))
        monkeypatch.setenv(ADDRESS_VARIABLE, f"http://127.0.0.1:{server.server_port}/amateur")
        monkeypatch.setenv("no_proxy", "127.0.0.1")
        threading.Thread(target=server.serve_forever, args=(0.01,), daemon=True).start()
        try:
            yield server
        finally:
            server.shutdown()
