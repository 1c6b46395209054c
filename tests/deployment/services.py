"""A throwaway PostgreSQL, and nginx with the configuration in the manual. Both listen on loopback alone."""

import os
import re
import secrets
import shutil
import socket
import subprocess
import tempfile
from contextlib import contextmanager
from pathlib import Path

import pytest

from tests.site import ROOT, eventually, free_port


def documented(kind):
    return re.search(rf"```{kind}\n(.+?)```", (ROOT / "docs" / "deploying.md").read_text(), re.DOTALL)[1]


def documented_settings():
    return dict(line.split("=", 1) for line in documented("ini").splitlines())


def program(name):
    debian = sorted(map(str, Path("/usr/lib/postgresql").glob("*/bin")), reverse=True)
    if path := shutil.which(name, path=os.pathsep.join([*debian, os.environ["PATH"], "/usr/sbin"])):
        return path
    return (pytest.fail if os.environ.get("CI") else pytest.skip)(f"{name} is not installed")


def is_listening(port):
    with socket.socket() as probe:
        return probe.connect_ex(("127.0.0.1", port)) == 0


class Postgres:
    def __init__(self, folder):
        self.folder, self.port, password = folder, free_port(), secrets.token_hex(16)
        self.url = f"postgres://cruceta:{password}@127.0.0.1:{self.port}/postgres"
        self.user = "nobody" if os.getuid() == 0 else None  # it refuses to run as root
        (folder / "password").write_text(password)
        if self.user:
            for path in (folder, folder / "password"):
                shutil.chown(path, self.user)
        self._run(
            "initdb", "-U", "cruceta", "--pwfile=password", "-A", "scram-sha-256", "-E", "UTF8", "--no-locale", "-N"
        )

    def _run(self, name, *arguments, check=True):
        command = [program(name), "-D", "data", *arguments]
        subprocess.run(command, cwd=self.folder, user=self.user, check=check, stdout=subprocess.DEVNULL, timeout=120)

    def start(self):
        self._run("pg_ctl", "-l", "log", "-w", "-o", f"-h 127.0.0.1 -p {self.port} -k '' -c fsync=off", "start")

    def stop(self, mode="fast"):
        self._run("pg_ctl", "-m", mode, "-w", "stop", check=False)


@contextmanager
def running_postgres():
    with tempfile.TemporaryDirectory(prefix="cruceta-postgres.") as folder:
        postgres = Postgres(Path(folder))
        try:
            postgres.start()
            yield postgres
        finally:
            postgres.stop("immediate")


@contextmanager
def running_nginx(folder, port, plain_port, servers):
    """Only the addresses and paths of the documented configuration are replaced."""
    certificate = ["-subj", "/CN=127.0.0.1", "-addext", "subjectAltName=IP:127.0.0.1", "-out", "fullchain.pem"]
    key = ["-newkey", "rsa:2048", "-nodes", "-keyout", "privkey.pem"]
    subprocess.run(
        [program("openssl"), "req", "-x509", *key, *certificate], cwd=folder, check=True, capture_output=True
    )
    site = documented("nginx")
    for theirs, ours in {
        "10.0.0.11:8000": servers[0].url.removeprefix("http://"),
        "10.0.0.12:8000": servers[1].url.removeprefix("http://"),
        "listen 443": f"listen 127.0.0.1:{port}",
        "listen 80": f"listen 127.0.0.1:{plain_port}",
        "/etc/ssl/cruceta": str(folder),
        "/var/log/nginx": str(folder),
    }.items():
        assert theirs in site
        site = site.replace(theirs, ours)
    buffers = "".join(f"{kind}_temp_path {kind};" for kind in ("client_body", "proxy", "fastcgi", "uwsgi", "scgi"))
    user = "user root;" if os.getuid() == 0 else ""
    # As in a stock installation, anything that the site's part does not catch is logged in full.
    http = f"http {{ access_log stock.log; {buffers}\n{site} }}"
    (folder / "nginx.conf").write_text(f"{user} daemon off; pid pid; error_log stock-error.log; events {{}} {http}")
    nginx = subprocess.Popen([program("nginx"), "-p", folder, "-c", "nginx.conf", "-e", "stock-error.log"])
    try:
        assert eventually(lambda: nginx.poll() is not None or is_listening(port))
        assert nginx.poll() is None, (folder / "stock-error.log").read_text()
        yield
    finally:
        nginx.terminate()
        nginx.wait(30)
