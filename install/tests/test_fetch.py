"""``fetch`` with proxies, certificates and hosts' names, which take a process of their own.

Every server is this test's, on the loopback. Java is given a hosts file, so it asks no DNS.
"""

import base64
import json
import select
import socket
import ssl
import subprocess
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path
from typing import Any, NamedTuple
from urllib.parse import urlsplit

import pytest

from commands import Command

HOSTS = ["shop.test", "a.shop.test", "myshop.test", "my_host.test", "xn--bcher-kva.test"]
PROXY_PASSWORD = "Basic " + base64.b64encode(b"ann:p@ss").decode()
VARIABLES = ["http_proxy", "https_proxy", "no_proxy", "HTTP_PROXY", "HTTPS_PROXY", "NO_PROXY"]


class Handler(BaseHTTPRequestHandler):
    """Tells what it was sent, or redirects to the query. As a proxy it also makes tunnels."""

    def do_GET(self) -> None:
        body = json.dumps({"target": self.path, **self.headers}).encode()
        to = urlsplit(self.path).query
        self.send_response(302 if to else 200)
        self.send_header("Location", to)
        self.send_header("Content-Length", str(len(body)))
        self.end_headers()
        self.wfile.write(body)

    def do_CONNECT(self) -> None:
        if self.headers["Proxy-Authorization"] != PROXY_PASSWORD:
            self.send_error(407)
            return
        with socket.create_connection(("127.0.0.1", int(self.path.split(":")[1]))) as far:
            self.send_response(200)
            self.end_headers()
            while data := (end := select.select([far, self.request], [], [])[0][0]).recv(65536):
                (self.request if end is far else far).sendall(data)

    def log_message(self, *arguments: Any) -> None:
        pass


class Web(NamedTuple):
    plain: int
    secure: int
    hosts: str
    trust: str


@contextmanager
def serving(tls: ssl.SSLContext | None) -> Iterator[int]:
    with ThreadingHTTPServer(("127.0.0.1", 0), Handler) as server:
        if tls:
            server.socket = tls.wrap_socket(server.socket, server_side=True)
        threading.Thread(target=server.serve_forever, daemon=True).start()
        yield server.server_port
        server.shutdown()


def certify(folder: Path) -> ssl.SSLContext:
    names = "subjectAltName=DNS:shop.test,DNS:my_host.test,DNS:only.proxy.test"
    for command in (
        "openssl req -x509 -newkey rsa:2048 -nodes -keyout key.pem -out cert.pem -days 2"
        f" -subj /CN=shop.test -addext {names}",
        "keytool -importcert -noprompt -file cert.pem -keystore trust.p12 -storepass secret",
    ):
        subprocess.run(command.split(), cwd=folder, check=True, capture_output=True)
    tls = ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER)
    tls.load_cert_chain(folder / "cert.pem", folder / "key.pem")
    return tls


@pytest.fixture(scope="module")
def web(tmp_path_factory: pytest.TempPathFactory) -> Iterator[Web]:
    folder = tmp_path_factory.mktemp("web")
    (folder / "hosts").write_text("".join(f"127.0.0.1 {host}\n" for host in HOSTS))
    trust = f"-Djavax.net.ssl.trustStore={folder}/trust.p12"
    with serving(None) as plain, serving(certify(folder)) as secure:
        hosts = f"-Djdk.net.hosts.file={folder}/hosts"
        yield Web(
            plain, secure, hosts, f"{hosts} {trust} -Djavax.net.ssl.trustStorePassword=secret"
        )


def ask(nook: Command, options: str, *urls: str, **variables: str) -> list[Any]:
    """For each address, what the server was sent, or else the error's message."""
    code = """print(toJson(for url in args {
        try { parseJson(fetch(url, headers = { Cookie = "c" }).text) } catch e { e.message }
    }))"""
    settings: dict[str, Any] = {**dict.fromkeys(VARIABLES), **variables, "NOOK_JAVA_OPTS": options}
    status, out, err = nook.run("-e", code, *urls, **settings)
    assert (status, err) == (0, "")
    return list(json.loads(out))


def test_https_and_odd_hosts(nook: Command, web: Web) -> None:
    shop, plain = f"https://shop.test:{web.secure}", f"http://shop.test:{web.plain}"
    good, underscore, accent, up, down, other_name, unknown = ask(
        nook,
        web.trust,
        shop,
        f"https://my_host.test:{web.secure}",
        f"http://Bücher.test:{web.plain}",
        f"{plain}/?{shop}/up",
        f"{shop}/?{plain}/down",
        f"https://myshop.test:{web.secure}",
        "http://ann:secret@nowhere.test/",
    )
    assert (good["Host"], good["Cookie"]) == (f"shop.test:{web.secure}", "c")
    assert underscore["Host"] == f"my_host.test:{web.secure}"
    assert accent["Host"] == f"xn--bcher-kva.test:{web.plain}"
    assert (up["target"], up.get("Cookie")) == ("/up", None)
    assert down.endswith("a step down from https to http")
    assert other_name.endswith("certificate is not trusted")
    assert unknown == 'cannot fetch "http://nowhere.test/": no host of that name was found'


def test_an_unknown_certificate_is_refused(nook: Command, web: Web) -> None:
    (message,) = ask(nook, web.hosts, f"https://shop.test:{web.secure}")
    assert message.endswith("certificate is not trusted")


@pytest.mark.parametrize("case", [str.lower, str.upper])
def test_proxies(nook: Command, web: Web, case: Any) -> None:
    proxy = f"ann:p%40ss@127.0.0.1:{web.plain}"
    variables = {
        case("http_proxy"): proxy,
        case("https_proxy"): f"http://{proxy}/",
        case("no_proxy"): "other.test, .Shop.test",
    }
    through, tunnel, exempt, near_miss, redirected = ask(
        nook,
        web.trust,
        "http://my_host.test/é",
        f"https://only.proxy.test:{web.secure}/a",
        f"http://a.shop.test:{web.plain}/a",
        f"http://myshop.test:{web.plain}/a",
        f"http://my_host.test/?http://shop.test:{web.plain}/a",
        **variables,
    )
    assert through["target"] == "http://my_host.test/%C3%A9"
    assert through["Proxy-Authorization"] == PROXY_PASSWORD
    assert near_miss["target"].startswith("http://")
    for direct in (tunnel, exempt, redirected):
        assert (direct["target"], direct.get("Proxy-Authorization")) == ("/a", None)


def test_a_proxy_that_refuses_or_is_not_http(nook: Command, web: Web) -> None:
    refused, socks = ask(
        nook,
        web.trust,
        f"https://shop.test:{web.secure}",
        f"http://shop.test:{web.plain}",
        https_proxy=f"127.0.0.1:{web.plain}",
        http_proxy=f"socks5://ann:secret@127.0.0.1:{web.plain}",
    )
    assert refused.endswith("the proxy refused the connection, with status 407")
    assert socks == f'`http_proxy` is "socks5://127.0.0.1:{web.plain}", which is not an HTTP proxy'


def test_javas_own_proxy_settings_come_first(nook: Command, web: Web) -> None:
    options = f"{web.hosts} -Dhttp.proxyHost=127.0.0.1 -Dhttp.proxyPort={web.plain}"
    (sent,) = ask(nook, options, "http://my_host.test/a", http_proxy="nowhere.test")
    assert sent["target"] == "http://my_host.test/a"
