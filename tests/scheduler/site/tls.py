"""A TLS proxy on loopback, which does what the nginx example of the docs does."""

import contextlib
import http.client
import shutil
import ssl
import subprocess
import threading
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer

from tests.conftest import unavailable


def fetch(connection, path, body=None, **headers):
    """The response, with its `content` read. `X_Name` is the header X-Name."""
    with contextlib.closing(connection):
        named = {name.replace("_", "-"): value for name, value in headers.items()}
        connection.request("POST" if body else "GET", path, body, named)
        response = connection.getresponse()
        response.content = response.read()
        return response


class _Forwarder(BaseHTTPRequestHandler):
    def forward(self):
        added = {"X-Forwarded-Proto": "https", "X-Forwarded-For": self.client_address[0]}
        body = self.rfile.read(int(self.headers.get("Content-Length", 0)))
        upstream = http.client.HTTPConnection(self.server.upstream)
        response = fetch(upstream, self.path, body, **dict(self.headers) | added)
        self.send_response_only(response.status)
        for name, value in response.getheaders():
            self.send_header(name, value)
        self.end_headers()
        self.wfile.write(response.content)

    do_GET = do_POST = forward


@contextlib.contextmanager
def running_proxy(folder):
    """Set its `upstream` to a host and port. Its `connect()` verifies its certificate."""
    key, certificate = folder / "key.pem", folder / "certificate.pem"
    command = [shutil.which("openssl") or unavailable("OpenSSL"), "req", "-x509", "-nodes"]
    command += ["-newkey", "rsa:2048", "-keyout", key, "-out", certificate]
    command += ["-subj", "/CN=127.0.0.1", "-addext", "subjectAltName=IP:127.0.0.1"]
    subprocess.run(command, check=True, capture_output=True)
    serving = ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER)
    serving.load_cert_chain(certificate, key)
    trusting = ssl.create_default_context(cafile=certificate)
    with ThreadingHTTPServer(("127.0.0.1", 0), _Forwarder) as proxy:
        proxy.socket = serving.wrap_socket(proxy.socket, server_side=True)
        proxy.url = f"https://127.0.0.1:{proxy.server_port}"
        proxy.connect = lambda: http.client.HTTPSConnection(
            "127.0.0.1", proxy.server_port, context=trusting
        )
        threading.Thread(target=proxy.serve_forever, daemon=True).start()
        try:
            yield proxy
        finally:
            proxy.shutdown()
