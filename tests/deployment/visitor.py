"""Somebody who uses a real server over HTTP."""

import html
import re
from urllib.parse import urlsplit

import requests
from requests.adapters import HTTPAdapter

from tests.site import run

STAFF = {"username": "keeper", "password": "cross-and-yoke-7"}
CONTACT = {"name": "Test Buyer", "email": "buyer@example.com"}
IMPORT = "/admin/catalog/table/import/"


def create_staff(data_dir, settings):
    settings = settings | {"DJANGO_SUPERUSER_PASSWORD": STAFF["password"]}
    made = run(data_dir, "createsuperuser", "--noinput", "--username=keeper", "--email=", settings=settings)
    assert made.returncode == 0, made.stderr


class _From(HTTPAdapter):
    def __init__(self, address):
        self.address = address
        super().__init__()

    def init_poolmanager(self, *args, **kwargs):
        super().init_poolmanager(*args, source_address=(self.address, 0), **kwargs)


class Visitor(requests.Session):
    def __init__(self, url, address="127.0.0.1", certificate=None):
        super().__init__()
        self.url, self.trust_env, self.verify = url, False, certificate or True
        self.headers["Origin"] = url
        self.mount(url, _From(address))

    def request(self, method, url, **options):
        return super().request(method, self.url + url, timeout=240, **options | {"allow_redirects": False})

    def submit(self, page, files=None, **fields):
        hidden = re.findall(r'<input type="hidden" name="([^"]+)" value="([^"]*)"', page.text)
        data = [*((name, html.unescape(value)) for name, value in hidden), *fields.items()]
        return self.post(page.request.path_url, data=data, files=files)

    def log_in(self, **account):
        return self.submit(self.get("/admin/login/"), **STAFF | account)

    def make_quote(self, **more):
        return self.post("/api/v1/quotes", json={"lines": [{"code": "105V", "quantity": 2}], **more})

    def quote_path(self, **more):
        return urlsplit(self.make_quote(**more).json()["url"]).path

    def preview_rating(self, torque):
        """Upload a table that rates 105V at this torque at 2000 rpm."""
        table = f"size [rotar-v/ratings],250,500,1000,2000,3000,4000\n105V 105VR 127V,34,29,24,{torque},20,18\n"
        return self.submit(self.get(IMPORT), files={"files": ("ratings.csv", table)})

    def save(self, preview):
        return self.submit(preview, _save="Save", _reason="A new edition")

    def rating(self):
        answer = self.post("/api/v1/size", json={"torque_nm": 1, "speed_rpm": 2000, "angle_deg": 5})
        return next(one["rated_torque_nm"] for one in answer.json()["candidates"] if one["code"] == "105V")
