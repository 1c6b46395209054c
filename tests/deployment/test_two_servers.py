"""The documented set-up: nginx, two servers with data folders of their own, and one PostgreSQL."""

import itertools
import re
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack, contextmanager
from dataclasses import dataclass
from pathlib import Path

import psycopg
import pytest

from tests.deployment.services import documented_settings, program, running_nginx, running_postgres
from tests.deployment.visitor import CONTACT, STAFF, Visitor
from tests.site import Site, eventually, free_port, starting, wait_for

pytestmark = pytest.mark.deployment

_addresses = (f"127.0.1.{last}" for last in itertools.count(1))


@dataclass
class Deployment:
    url: str
    plain_url: str
    nginx: Path
    servers: list[Site]
    setup_answers: list[int] | None = None
    logs_after_setup: str | None = None

    def visitor(self, address=None):
        return Visitor(self.url, address or next(_addresses), str(self.nginx / "fullchain.pem"))

    def together(self, count, act):
        """The statuses of requests that one address sends at once."""
        address = next(_addresses)
        with ThreadPoolExecutor(count) as pool:
            return Counter(pool.map(lambda n: act(self.visitor(address), n).status_code, range(count)))

    def nginx_log(self):
        return "".join(path.read_text() for path in self.nginx.glob("*.log"))

    def setup_paths(self):
        return [re.search(r"/setup/\S+", server.log.read_text())[0] for server in self.servers]


@pytest.fixture(scope="module")
def site(postgres, tmp_path_factory):
    with deployed(postgres, tmp_path_factory) as site:
        yield site


@pytest.fixture
def own_site(tmp_path_factory):
    """For a test that ends a server."""
    with running_postgres() as postgres, deployed(postgres, tmp_path_factory) as site:
        yield site


@contextmanager
def deployed(postgres, tmp_path_factory):
    program("nginx")
    port, plain_port, folder = free_port(), free_port(), tmp_path_factory.mktemp("nginx")
    settings = documented_settings() | {
        "DATABASE_URL": postgres.url,
        "CRUCETA_TRUSTED_PROXIES": "127.0.0.1",
        "CRUCETA_SITE_URL": f"https://127.0.0.1:{port}",
        "EMAIL_URL": "",
        "CRUCETA_QUOTES_PER_HOUR": "3",
        "CRUCETA_PDFS_PER_HOUR": "2",
    }
    with ExitStack() as stack:
        servers = [stack.enter_context(starting(tmp_path_factory.mktemp(name), settings=settings)) for name in "ab"]
        for server in servers:
            wait_for(server)
        stack.enter_context(running_nginx(folder, port, plain_port, servers))
        site = Deployment(settings["CRUCETA_SITE_URL"], f"http://127.0.0.1:{plain_port}", folder, servers)
        site.setup_answers = _use_both_setup_links(site)
        site.logs_after_setup = "".join(server.log.read_text() for server in servers)
        yield site


def _use_both_setup_links(site):
    visitors = [site.visitor(), site.visitor()]
    forms = [visitor.get(path) for visitor, path in zip(visitors, site.setup_paths(), strict=True)]
    account = {"username": STAFF["username"], "password1": STAFF["password"], "password2": STAFF["password"]}
    with ThreadPoolExecutor(2) as pool:
        return list(pool.map(lambda visitor, form: visitor.submit(form, **account).status_code, visitors, forms))


@pytest.fixture(scope="module")
def staff(site):
    staff = site.visitor()
    assert staff.log_in().status_code == 302
    return staff


def test_servers_that_start_together_make_one_site(site, postgres):
    assert 302 in site.setup_answers
    assert max(site.setup_answers) < 500
    with psycopg.connect(postgres.url) as database:
        assert database.execute("SELECT count(*) FROM auth_user").fetchone() == (1,)
        repeated = "SELECT app, name FROM django_migrations GROUP BY app, name HAVING count(*) > 1"
        assert database.execute(repeated).fetchall() == []
    assert not re.search("ERROR|not loaded|key differs", site.logs_after_setup)


def test_https_is_insisted_on(site):
    answer = site.visitor().get("/admin/login/")
    assert "max-age=15552000" in answer.headers["Strict-Transport-Security"]
    assert "Secure" in answer.headers["Set-Cookie"]
    assert Visitor(site.plain_url).get("/catalog/").headers["Location"] == "https://127.0.0.1/catalog/"
    forged = {"X-Forwarded-Proto": "https"}
    assert Visitor(site.servers[0].url, "127.0.0.2").get("/catalog/", headers=forged).status_code == 301
    assert Visitor(site.servers[0].url).get("/catalog/", headers=forged).status_code == 200


def test_a_login_holds_on_both_servers(site, staff):
    assert {staff.get("/admin/").status_code for _request in range(4)} == {200}
    assert eventually(lambda: len(set(re.findall(r"200 GET /admin .* (\S+) 200", site.nginx_log()))) == 2)


def test_a_list_is_the_same_on_both_servers(site):
    visitor = site.visitor()
    visitor.submit(visitor.get("/list/"), pasted="106V 7")
    assert all("106V" in visitor.get("/list/").text for _request in range(4))


def test_a_file_previewed_on_one_server_is_saved_on_the_other_and_shows_on_both(site, staff):
    assert {staff.rating(), staff.rating()} == {22}
    assert staff.save(staff.preview_rating(21)).status_code == 302
    assert {staff.rating(), staff.rating()} == {21}
    previewed, saved = re.findall(r"POST /admin .* (\S+) \d+", site.nginx_log())[-2:]
    assert previewed != saved


def test_the_limit_on_quotes_is_exact_across_servers_whatever_address_is_claimed(site):
    def make(visitor, number):
        visitor.headers["X-Forwarded-For"] = f"192.0.2.{number}"
        return visitor.make_quote()

    assert site.together(16, make) == {201: 3, 429: 13}
    assert site.visitor().make_quote().status_code == 201


def test_the_limit_on_pdfs_is_exact_across_servers(site):
    path = site.visitor().quote_path()
    assert site.together(8, lambda visitor, _number: visitor.get(f"{path}quote.pdf")) == {200: 2, 429: 6}


def test_the_limit_on_logins_is_exact_across_servers(site):
    assert site.together(12, lambda visitor, number: visitor.log_in(password=f"guess {number}")) == {200: 5, 429: 7}
    assert site.visitor().log_in().status_code == 302


@pytest.mark.parametrize("megabytes", [3, 26])
def test_the_site_words_the_refusal_of_a_large_body(site, megabytes):
    for body in (b"x" * megabytes * 10**6, (b"x" * 10**6 for _piece in range(megabytes))):
        answer = site.visitor().post("/api/v1/size", data=body)
        assert (answer.status_code, "2.5 MB" in answer.json()["detail"]) == (413, True)


@pytest.mark.parametrize("mode", ["fast", "immediate"])
def test_users_get_503_while_postgresql_is_down_and_the_site_recovers_by_itself(site, staff, postgres, mode):
    visitor = site.visitor()
    path, sheet = visitor.quote_path(), re.search(r"/static/site\.\w+\.css", visitor.get("/").text)[0]
    postgres.stop(mode)
    try:
        for address in ("/", "/catalog/", "/list/", path, "/admin/", "/api/v1/parts", "/healthz") * 2:
            answer = staff.get(address)
            assert (address, answer.status_code, answer.headers.get("Retry-After")) == (address, 503, "10")
        assert "<h1>The site is unavailable" in visitor.get("/").text
        assert "not answering" in visitor.make_quote().json()["detail"]
        assert visitor.get(sheet).status_code == 200
    finally:
        postgres.start()
    assert {staff.get(address).status_code for address in ("/", path, "/admin/", "/healthz") * 4} == {200}
    for server in site.servers:
        assert re.search("The database is down.*The database is back", server.log.read_text(), re.DOTALL)
        assert "Traceback" not in server.log.read_text()


def test_a_restart_of_postgresql_between_requests_goes_unnoticed(site, postgres):
    assert site.together(16, lambda visitor, _number: visitor.get("/healthz")) == {200: 16}
    postgres.stop()
    postgres.start()
    assert {site.visitor().get("/healthz").status_code for _request in range(16)} == {200}


def test_one_server_carries_on_alone_and_no_log_holds_a_token_or_personal_data(own_site):
    site = own_site
    visitor = site.visitor("127.0.2.77")
    path = visitor.quote_path(contact=CONTACT)
    visitor.headers["Referer"] = site.url + path
    site.servers[0].kill()
    assert {visitor.get(f"{path}?name=Test+Buyer").status_code for _request in range(4)} == {200}
    assert visitor.post(path, data=b"x" * 26 * 10**6).status_code == 413
    assert visitor.post(f"{path}ask/", data=CONTACT).status_code == 403
    assert Visitor(site.plain_url, "127.0.2.77").get(path).status_code == 301
    assert eventually(lambda: "301 GET /q " in site.nginx_log())
    logs = site.nginx_log() + "".join(re.sub(r"(?m)^  https://.*", "", one.log.read_text()) for one in site.servers)
    tokens = [address.split("/")[2] for address in (path, *site.setup_paths())]
    assert "403 POST /q/<slug:token>/ask/" in logs
    for secret in (*tokens, "Buyer", CONTACT["email"], "127.0.2.77", "127.0.1.", *STAFF.values()):
        assert secret not in logs
