"""A mail server on loopback that keeps what it is given."""

import email
import email.policy
import socketserver
import threading


class _Conversation(socketserver.StreamRequestHandler):
    def handle(self):
        self.wfile.write(b"220 Ready\r\n")
        for line in self.rfile:
            starts = [start for start in self.server.refusals if line.lower().startswith(start)]
            if starts:
                self.wfile.write(self.server.refusals[starts[0]] + b"\r\n")
                continue
            if line.upper() == b"DATA\r\n":
                self.wfile.write(b"354 Go on\r\n")
                text = b"".join(iter(self.rfile.readline, b".\r\n"))
                self.server.letters.append(email.message_from_bytes(text, policy=email.policy.SMTP))
            self.wfile.write(b"221 Bye\r\n" if line.upper() == b"QUIT\r\n" else b"250 OK\r\n")


class Mailbox(socketserver.ThreadingTCPServer):
    daemon_threads = True

    def __init__(self):
        super().__init__(("127.0.0.1", 0), _Conversation)
        self.url = f"smtp://127.0.0.1:{self.server_address[1]}?from=rosters@example.org"
        self.letters = []
        self.refusals = {}
        """Its answer to each command that starts so, in lower case."""
        threading.Thread(target=self.serve_forever, args=[0.02], daemon=True).start()

    def close(self):
        self.shutdown()
        self.server_close()
