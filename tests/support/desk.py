"""A real desk on a port of this computer."""

import threading
from contextlib import contextmanager

from satpodium.desk.app import desk_app
from satpodium.desk.server import desk_server


@contextmanager
def running_desk(site):
    """Gives its address."""
    with desk_server(site) as (server, address):
        thread = threading.Thread(target=server.serve_forever)
        thread.start()
        try:
            yield address
        finally:
            server.shutdown()
            thread.join()


def desk_client(site, scratch):
    """Without a browser. Paths begin with /key/."""
    client = desk_app(site.resolve(), scratch, "key").test_client()
    client.environ_base["HTTP_ORIGIN"] = "http://localhost:8000"
    client.application.config["SERVER_NAME"] = "localhost:8000"
    return client
