"""A server on loopback that stands where OpenAlex's API would."""

import json
import threading
from contextlib import contextmanager
from http.server import BaseHTTPRequestHandler, HTTPServer
from urllib.parse import parse_qsl, urlsplit

KEY = "s3cret"


def work(number, authors=1):
    authorships = [
        {"raw_affiliation_strings": [f"Lab {n}, Aldermoor Univ"]} for n in range(authors)
    ]
    return {
        "id": f"https://openalex.org/W{number}",
        "title": f"No. {number}",
        "authorships": authorships,
    }


class Api(BaseHTTPRequestHandler):
    def do_GET(self):
        server, url = self.server, urlsplit(self.path)
        query = dict(parse_qsl(url.query))
        server.requests.append((url.path, query))
        if self.headers["Authorization"] != f"Bearer {KEY}":
            self.answer(401, {})
        elif pauses := server.pauses_asked.get(query.get("cursor")):
            self.answer(429, {}, {"Retry-After": pauses.pop()})
        elif failures := server.failures.get(query.get("cursor")):
            if status := failures.pop():  # None drops the connection
                self.answer(status, {})
        elif url.path == "/works":
            start = int(query["cursor"].replace("*", "0"))
            end = start + int(query["per_page"])
            works = [w | {"authorships": w["authorships"][:100]} for w in server.works[start:end]]
            meta = {
                "count": len(server.works) + server.unsent,
                "next_cursor": str(end) if works else None,
            }
            self.answer(200, {"meta": meta, "results": works})
        elif url.path.startswith("/works/W"):
            self.answer(200, server.works[int(url.path.removeprefix("/works/W"))])
        else:
            self.answer(200, {"id": "https://openalex.org/I42"})

    def answer(self, status, body, headers=()):
        self.send_response(status)
        for name, value in dict(headers).items():
            self.send_header(name, value)
        self.end_headers()
        self.wfile.write(json.dumps(body).encode())

    def log_message(self, *_):
        pass


@contextmanager
def serving_works(works):
    with HTTPServer(("127.0.0.1", 0), Api) as server:
        server.works, server.requests, server.pauses_asked = works, [], {}
        server.failures, server.unsent = {}, 0
        url = f"http://127.0.0.1:{server.server_port}"
        server.as_settings = {"openalex_url": url, "openalex_key": KEY}
        thread = threading.Thread(target=server.serve_forever, args=[0.01])
        thread.start()
        try:
            yield server
        finally:
            server.shutdown()
            thread.join()
