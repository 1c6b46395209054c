"""Settings are read as they are written, and one that cannot work is named in one line."""

import runpy
from ipaddress import ip_network

import pytest

from tests.site import run

PASSWORDS = ["p#ss", "p/ss", "12/ss", "p?s=s", "p@ss", "p@s/s#s", "p:ss", "p[ss", "$pass", "p%ss", "p ss", "p+ñ", "#"]


@pytest.fixture
def read(monkeypatch):
    def settings(**variables):
        for name, value in variables.items():
            monkeypatch.setenv(name, value)
        return runpy.run_path("config/settings.py")

    return settings


@pytest.mark.parametrize(
    ("name", "value", "setting", "expected"),
    [
        ("CRUCETA_SECRET_KEY", " $HOME\n", "SECRET_KEY", "$HOME"),
        ("CRUCETA_SECRET_KEY", "$unset", "SECRET_KEY_IS_GIVEN", True),
        ("CRUCETA_SECRET_KEY", " ", "SECRET_KEY_IS_GIVEN", False),
        (
            "CRUCETA_TRUSTED_PROXIES",
            " 10.0.0.0/24, ::1 ,",
            "TRUSTED_PROXIES",
            [*map(ip_network, ["10.0.0.0/24", "::1"])],
        ),
        ("CRUCETA_HTTPS", " Yes\r", "HTTPS", True),
        ("CRUCETA_HTTPS", "1", "HTTPS", True),
        ("CRUCETA_DEBUG", "0", "DEBUG", False),
        ("CRUCETA_DEBUG", "", "DEBUG", False),
        ("CRUCETA_PDFS_PER_HOUR", " 7 ", "PDFS_PER_HOUR", 7),
        ("CRUCETA_SITE_URL", " https://example.com:8443/ ", "SITE_URL", "https://example.com:8443"),
        ("CRUCETA_MAIL_FROM", " Sales <a@example.com> ", "DEFAULT_FROM_EMAIL", "Sales <a@example.com>"),
        ("CRUCETA_MAIL_FROM", "cruceta", "DEFAULT_FROM_EMAIL", "cruceta"),
        ("CRUCETA_ALLOWED_HOSTS", "*.a.com", "ALLOWED_HOSTS", ["localhost", "127.0.0.1", "[::1]", ".a.com"]),
        ("CRUCETA_MAIL_FROM", "", "DEFAULT_FROM_EMAIL", "cruceta@localhost"),
        ("EMAIL_URL", "consolemail://", "EMAIL_BACKEND", "django.core.mail.backends.console.EmailBackend"),
        ("EMAIL_URL", "filemail:////var/mail", "EMAIL_FILE_PATH", "/var/mail"),
    ],
)
def test_a_value_is_taken_literally_and_trimmed(read, name, value, setting, expected):
    assert read(**{name: value})[setting] == expected


def test_hosts_lose_their_spaces_and_ports(read):
    hosts = read(CRUCETA_ALLOWED_HOSTS=" a.example, .b.example:8000 ,[::2],*,")["ALLOWED_HOSTS"]
    assert hosts[3:] == ["a.example", ".b.example", "[::2]", "*"]


def test_the_data_folder_is_trimmed(read, tmp_path):
    assert read(CRUCETA_DATA_DIR=f" {tmp_path} ")["DATA_DIR"] == tmp_path


@pytest.mark.parametrize(("written", "meant"), [*zip(PASSWORDS, PASSWORDS, strict=True), ("p%23s%2Fs%25", "p#s/s%")])
def test_a_password_may_hold_any_sign(read, written, meant):
    found = read(
        DATABASE_URL=f"postgres://me:{written}@db.example:5433/joints?sslmode=require",
        EMAIL_URL=f"smtp+tls://me@example.com:{written}@mail.example:587",
    )
    database = found["DATABASES"]["default"]
    parts = [database[part] for part in ("USER", "PASSWORD", "HOST", "PORT", "NAME")]
    assert (parts, database["OPTIONS"]["sslmode"]) == (["me", meant, "db.example", 5433, "joints"], "require")
    parts = [found[f"EMAIL_{part}"] for part in ("HOST_USER", "HOST_PASSWORD", "HOST", "PORT")]
    assert parts == ["me@example.com", meant, "mail.example", 587]


@pytest.mark.parametrize(
    ("url", "user", "host", "name"),
    [
        ("postgresql:///joints", "", "", "joints"),
        ("postgres://me@[::1]:5432/joints", "me", "::1", "joints"),
        ("postgres://me:p@a:1,b:2/joints", "me", "a,b", "joints"),
        ("postgres://me:p@//run/postgresql/joints", "me", "/run/postgresql", "joints"),
        ("postgres://db:5432/joints?user=me@db", "", "db", "joints"),
        ("sqlite:////srv/a@b/site.db", "", "", "/srv/a@b/site.db"),
    ],
)
def test_other_forms_of_database_url(read, url, user, host, name):
    database = read(DATABASE_URL=url)["DATABASES"]["default"]
    assert (database["USER"], database["HOST"], database["NAME"]) == (user, host, name)


@pytest.mark.parametrize(
    ("url", "starttls", "implicit"),
    [
        ("smtps://mail.example:465", False, True),
        ("smtp+ssl://mail.example:2465", False, True),
        ("smtps://mail.example:587", True, False),
        ("smtp+tls://mail.example:587", True, False),
        ("smtp://mail.example", False, False),
    ],
)
def test_port_465_speaks_implicit_tls(read, url, starttls, implicit):
    found = read(EMAIL_URL=url)
    assert (found.get("EMAIL_USE_TLS", False), found.get("EMAIL_USE_SSL", False)) == (starttls, implicit)


@pytest.mark.parametrize(
    ("name", "value"),
    [
        ("DATABASE_URL", "postgres://me:hunter2/joints"),
        ("DATABASE_URL", "postgres://me:hunter2@db:port/joints"),
        ("DATABASE_URL", "postgres://me:hunter2@db:99999/joints"),
        ("DATABASE_URL", "postgres://me:hunter2@[::1/joints"),
        ("DATABASE_URL", "postgres://me:hunter2@db"),
        ("DATABASE_URL", "mysql://me:hunter2@db/joints"),
        ("DATABASE_URL", "host=db password=hunter2"),
        ("DATABASE_URL", "$hunter2"),
        ("EMAIL_URL", "me:hunter2@mail.example"),
        ("EMAIL_URL", "imap://me:hunter2@mail.example"),
        ("EMAIL_URL", "smtp://me:hunter2"),
        ("EMAIL_URL", "smtp://me:hunter2@"),
        ("EMAIL_URL", "smtp+ssl://me:hunter2@mail.example:587?EMAIL_USE_TLS=1"),
        ("CRUCETA_SITE_URL", "https://me:hunter2@example.com"),
        ("CRUCETA_SITE_URL", "example.com"),
        ("CRUCETA_ALLOWED_HOSTS", "https://example.com"),
        ("CRUCETA_ALLOWED_HOSTS", "joints.*.com"),
        ("CRUCETA_TRUSTED_PROXIES", "hunter2"),
        ("CRUCETA_HTTPS", "ture"),
        ("CRUCETA_SLOW_SECONDS", "2s"),
        ("CRUCETA_QUOTES_PER_HOUR", "9" * 19),
        ("CRUCETA_MAIL_FROM", "Our sales desk"),
        ("CRUCETA_MAIL_FROM", "a@example.com\nBcc: b@example.com"),
        ("CRUCETA_SECRET_KEY", "hunter2\udcff"),
    ],
)
def test_a_value_that_cannot_work_is_named_and_not_repeated(read, name, value):
    with pytest.raises(SystemExit, match=rf"^{name} must be .*\.$") as refused:
        read(**{name: value})
    assert "hunter2" not in str(refused.value)


@pytest.mark.parametrize("url", ["postgres://me:hunter2/joints", "postgres://me:hun/ter#2@/joints?host={empty}"])
def test_a_command_ends_with_one_line_and_no_password(tmp_path, url):
    ended = run(tmp_path, "migrate", settings={"DATABASE_URL": url.format(empty=tmp_path)})
    assert (ended.returncode, ended.stderr.count("\n"), "hun" in ended.stderr) == (1, 1, False), ended.stderr
