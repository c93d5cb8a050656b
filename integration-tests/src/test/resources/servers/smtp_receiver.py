"""An SMTP server that insists on TLS and a login: STARTTLS on one port, implicit TLS on another."""
import email
import email.policy
import ssl
import sys
import threading

from aiosmtpd.controller import Controller
from aiosmtpd.smtp import AuthResult


class Mailbox:
    async def handle_DATA(self, server, session, envelope):
        mail = email.message_from_bytes(envelope.content, policy=email.policy.default)
        with open("received.log", "a", encoding="utf-8") as out:
            print(*envelope.rcpt_tos, mail["From"], mail["Subject"], mail.get_content().strip(), sep=" | ", file=out)
        return "250 OK"


def authenticate(server, session, envelope, mechanism, data):
    return AuthResult(success=(data.login, data.password) == (b"app", b"sesame"), handled=False)


starttls_port, implicit_port, certificate, key = sys.argv[1:]
context = ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER)
context.load_cert_chain(certificate, key)
common = dict(hostname="127.0.0.1", server_hostname="mail", ready_timeout=60, authenticator=authenticate, auth_required=True)
Controller(Mailbox(), port=int(starttls_port), tls_context=context, require_starttls=True, **common).start()
Controller(Mailbox(), port=int(implicit_port), ssl_context=context, auth_require_tls=False, **common).start()
print("ready")
threading.Event().wait()
