"""A mail server on this computer."""

import socket
import ssl
from contextlib import contextmanager

import trustme
from aiosmtpd.controller import Controller
from aiosmtpd.smtp import AuthResult


class Mailbox:
    def __init__(self):
        self.delivered, self.refuse, self.hang_up_on = [], None, None
        self.letters, self.greetings = {}, set()

    async def handle_RCPT(self, _server, _session, envelope, address, _options):
        if address.startswith("nobody@"):
            return "550 No such user"
        envelope.rcpt_tos.append(address)
        return "250 OK"

    async def handle_DATA(self, server, session, envelope):
        if self.refuse in envelope.rcpt_tos:
            return "451 Try later"
        self.delivered += envelope.rcpt_tos
        self.letters[envelope.rcpt_tos[0]] = envelope.content
        self.greetings.add(session.host_name)
        if self.hang_up_on in envelope.rcpt_tos:
            server.transport.abort()
        return "250 OK"


@contextmanager
def mail_server(tmp_path, monkeypatch, tls=True):
    authority, context = trustme.CA(), ssl.create_default_context(ssl.Purpose.CLIENT_AUTH)
    authority.issue_cert("127.0.0.1").configure_cert(context)
    authority.cert_pem.write_to_path(tmp_path / "authority.pem")
    with socket.create_server(("127.0.0.1", 0)) as probe:
        port = probe.getsockname()[1]
    for name, value in {
        "HOST": "127.0.0.1",
        "PORT": str(port),
        "USER": "club@example.org",
        "PASSWORD": "secret",
    }.items():
        monkeypatch.setenv(f"SATPODIUM_SMTP_{name}", value)
    monkeypatch.setenv("SSL_CERT_FILE", str(tmp_path / "authority.pem"))
    secure = {
        "tls_context": context,
        "require_starttls": True,
        "auth_required": True,
        "authenticator": lambda *given: AuthResult(success=given[-1].password == b"secret", handled=False),
    }
    controller = Controller(mailbox := Mailbox(), "127.0.0.1", port, ready_timeout=30, **(secure if tls else {}))
    controller.start()
    try:
        yield mailbox
    finally:
        controller.stop()
