"""Fifty clients read while others make quotes and staff import, until the server is killed."""

import itertools
import threading
import time
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from urllib.parse import urlsplit

import pytest
import requests

from tests.deployment.services import is_listening
from tests.deployment.visitor import CONTACT, Visitor, create_staff
from tests.site import eventually, free_port, serving

pytestmark = pytest.mark.deployment

READERS, QUOTERS = 50, 3
ENOUGH = {"read": 500, "quote": 30, "import": 2}
MOST_ROUNDS, MOST_SECONDS = 2000, 420
PAGES = (
    "/",
    "/parts/105V/",
    "/search/?q=rotar+{}",
    "/catalog/rotar-v/",
    "/select/?torque_nm={}&speed_rpm=2000&angle_deg=20",
    "/api/v1/parts?limit={}",
    "/list/",
)


class Crowd:
    def __init__(self, url):
        self.url, self.killed, self.over = url, threading.Event(), threading.Event()
        self.statuses, self.done, self.quotes, self.ratings = [], [], [], []

    def visitor(self):
        visitor = Visitor(self.url)
        visitor.hooks["response"].append(lambda answer, **_: self.statuses.append(answer.status_code))
        return visitor

    def repeat(self, act, visitor, first, pause):
        for number in range(first, first + MOST_ROUNDS):
            try:
                act(visitor, number)
            except requests.RequestException:
                if self.killed.is_set():
                    return
                raise
            self.done.append(act.__name__)
            if self.over.wait(pause):
                return

    def read(self, visitor, number):
        assert visitor.get(PAGES[number % len(PAGES)].format(number % 90 + 1)).status_code == 200

    def quote(self, visitor, number):
        answer = visitor.make_quote(title=f"Job {number}", contact=CONTACT)
        assert answer.status_code == 201
        self.quotes.append((urlsplit(answer.json()["url"]).path, f"Job {number}"))

    def import_(self, visitor, number):
        self.ratings.append(round(21 + number / 1000, 3))
        assert visitor.save(visitor.preview_rating(self.ratings[-1])).status_code == 302

    def has_done_enough(self):
        done = Counter(name.rstrip("_") for name in self.done[:])
        return all(done[name] >= count for name, count in ENOUGH.items())

    def run_until_killed(self, server):
        staff = self.visitor()
        assert staff.log_in().status_code == 302
        numbers, end = itertools.count(0, MOST_ROUNDS), time.monotonic() + MOST_SECONDS
        with ThreadPoolExecutor(READERS + QUOTERS + 1) as pool:
            jobs = [pool.submit(self.repeat, self.read, self.visitor(), first, 0.5) for first in range(READERS)]
            jobs += [pool.submit(self.repeat, self.quote, self.visitor(), next(numbers), 0) for _one in range(QUOTERS)]
            jobs.append(pool.submit(self.repeat, self.import_, staff, 1, 0))
            try:
                while not self.has_done_enough() and not any(job.done() for job in jobs) and time.monotonic() < end:
                    time.sleep(0.1)
            finally:
                self.killed.set()
                server.kill()
                self.over.set()
        for job in jobs:
            job.result()


@pytest.mark.parametrize("database", ["sqlite", "postgresql"])
def test_nothing_fails_under_load_and_nothing_confirmed_is_lost_when_the_server_is_killed(database, request, tmp_path):
    settings, port = {"CRUCETA_QUOTES_PER_HOUR": "100000"}, free_port()
    if database == "postgresql":
        settings["DATABASE_URL"] = request.getfixturevalue("postgres").url
    with serving(tmp_path, settings=settings, port=port) as site:
        create_staff(tmp_path, settings)
        crowd = Crowd(site.url)
        crowd.run_until_killed(site)
    assert set(crowd.statuses) == {200, 201, 302}
    assert crowd.has_done_enough(), Counter(crowd.done)
    assert eventually(lambda: not is_listening(port)), "the workers outlived their server"
    with serving(tmp_path, settings=settings, port=port) as site:
        visitor = Visitor(site.url)
        assert [title for path, title in crowd.quotes if title not in visitor.get(path).text] == []
        # The last import that was confirmed, or the one that was under way.
        assert visitor.rating() in crowd.ratings[crowd.done.count("import_") - 1 :]
    assert "ERROR" not in site.log.read_text()
