"""Appends each record's message to received.log, behind nginx with TLS and a client certificate."""
import gzip
import http.server
import json
import os
import subprocess
import sys
import urllib.parse

NGINX = """
user root; pid nginx.pid; error_log stderr; events {{}}
http {{
  access_log off;
  server {{
    listen 127.0.0.1:{port} ssl;
    ssl_protocols TLSv1.2 TLSv1.3;
    ssl_certificate {certificate}; ssl_certificate_key {key};
    ssl_client_certificate {ca}; ssl_verify_client on;
    location / {{ proxy_pass http://127.0.0.1:{backend}; }}
  }}
}}
"""


class Receiver(http.server.BaseHTTPRequestHandler):
    def do_GET(self):
        form = urllib.parse.parse_qs(urllib.parse.urlsplit(self.path).query)
        self.keep(form["message"])

    def do_POST(self):
        body = gzip.decompress(self.rfile.read(int(self.headers["Content-Length"])))
        self.keep([json.loads(line)["message"] for line in body.splitlines()])

    def keep(self, messages):
        allowed = self.headers["Authorization"] == "Bearer sesame"
        if allowed:
            with open("received.log", "a", encoding="utf-8") as out:
                out.write("".join(message + "\n" for message in messages))
        self.send_response(204 if allowed else 401)
        self.end_headers()

    def log_message(self, *args):
        pass


# A server that was killed may have left half a line. It had not acknowledged that batch.
with open("received.log", "a+b") as log:
    log.seek(0)
    log.truncate(log.read().rfind(b"\n") + 1)

port, certificate, key, ca = sys.argv[1:]
server = http.server.HTTPServer(("127.0.0.1", 0), Receiver)
with open("nginx.conf", "w") as conf:
    conf.write(NGINX.format(backend=server.server_port, **globals()))
subprocess.run(["nginx", "-p", os.getcwd(), "-c", "nginx.conf"], check=True)
server.serve_forever()
