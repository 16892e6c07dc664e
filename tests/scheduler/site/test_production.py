"""The settings for a public address, the headers, and a real server behind a real TLS proxy."""

import contextlib
import http.client
from http.cookies import SimpleCookie
from urllib.parse import urlencode

import pytest
from django.core.exceptions import ImproperlyConfigured
from django.templatetags.static import static
from django.urls import reverse

from scheduler.installation import environment
from scheduler.site.headers import POLICY
from scheduler.site.server import MOST_REQUEST_BYTES
from tests import servers
from tests.conftest import PASSWORD
from tests.scheduler.site.test_settings import wardroster
from tests.scheduler.site.tls import fetch, running_proxy

LOGIN = "/accounts/login/"


@pytest.fixture(scope="module")
def data(tmp_path_factory):
    folder = tmp_path_factory.mktemp("data")
    account = ["--noinput", "--username", "first", "--email", "first@example.org"]
    wardroster("createsuperuser", *account, "--data", folder, DJANGO_SUPERUSER_PASSWORD=PASSWORD)
    return folder


@contextlib.contextmanager
def behind_proxy(data, folder, **variables):
    with running_proxy(folder) as proxy:
        variables["WARDROSTER_BASE_URL"] = proxy.url
        with servers.serve(data, "--no-worker", env=variables) as server:
            proxy.upstream = server.url.removeprefix("http://")
            yield proxy, server, lambda: http.client.HTTPConnection(proxy.upstream)


def cookies_of(response):
    return SimpleCookie("; ".join(response.headers.get_all("Set-Cookie")))


def sign_in(connect, origin, password, **headers):
    token = cookies_of(fetch(connect(), LOGIN))["csrftoken"].value
    form = urlencode({"username": "first", "password": password, "csrfmiddlewaretoken": token})
    headers |= {"Content_Type": "application/x-www-form-urlencoded", "Origin": origin}
    return fetch(connect(), LOGIN, form, Cookie=f"csrftoken={token}", **headers)


def test_the_deployment_check_finds_nothing(data):
    variables = {"WARDROSTER_BASE_URL": "https://rosters.example.org", "WARDROSTER_DATA": data}
    ran = wardroster("check", "--deploy", **variables)
    assert ran.stdout == "System check identified no issues (0 silenced).\n", ran.stderr


def test_a_named_proxy_tells_the_scheme_and_the_client(data, tmp_path):
    with behind_proxy(data, tmp_path, WARDROSTER_TRUSTED_PROXY="127.0.0.1") as running:
        proxy, server, direct = running
        response = sign_in(proxy.connect, proxy.url, PASSWORD)
        assert (response.status, response.headers["Location"]) == (302, "/")
        secure = {name for name, cookie in cookies_of(response).items() if cookie["secure"]}
        assert secure == {"sessionid", "csrftoken", "browser"}
        assert response.headers["Strict-Transport-Security"].startswith("max-age=31536000")

        plain = fetch(direct(), f"{LOGIN}?next=/", X_Forwarded_Proto="http")
        assert (plain.status, plain.headers["Location"]) == (301, f"{proxy.url}{LOGIN}?next=/")
        assert fetch(direct(), "/healthz", X_Forwarded_Proto="http").content == b"ok\n"

        for _ in range(6):
            response = sign_in(direct, proxy.url, "mistyped", X_Forwarded_For="192.0.2.7")
        assert b"Too many wrong passwords" in response.content
        assert sign_in(proxy.connect, proxy.url, PASSWORD).status == 302

        assert fetch(direct(), LOGIN, Content_Length=MOST_REQUEST_BYTES + 1).status == 413
        token = "0123456789" * 4
        assert fetch(proxy.connect(), f"/reset/{token}/").status == 404
        server.wait_for(r"Not Found: /reset/\[hidden\]/")
        private = (token, PASSWORD, "mistyped", "first@", "192.0.2.7")
        assert [text for text in private if text in server.output] == []


def test_a_proxy_that_is_not_named_is_not_believed_and_gets_no_loop(data, tmp_path):
    with behind_proxy(data, tmp_path) as (proxy, _server, direct):
        assert sign_in(proxy.connect, proxy.url, PASSWORD).status == 302
        assert fetch(direct(), LOGIN, X_Forwarded_Proto="http").status == 200


@pytest.mark.parametrize("key", ["hunter2", "ab" * 40, "django-insecure-" + "0123456789" * 5])
def test_a_weak_secret_is_refused(monkeypatch, key):
    monkeypatch.setenv("WARDROSTER_SECRET_KEY", key)
    with pytest.raises(ImproperlyConfigured, match="too easy to guess") as refusal:
        environment.secret_key()
    assert key not in str(refusal.value)


def test_the_proxy_is_named_by_its_address(monkeypatch):
    monkeypatch.setenv("WARDROSTER_TRUSTED_PROXY", "0:0:0:0:0:0:0:1")
    assert environment.trusted_proxy() == "::1"
    monkeypatch.setenv("WARDROSTER_TRUSTED_PROXY", "nginx")
    with pytest.raises(ImproperlyConfigured, match="WARDROSTER_TRUSTED_PROXY cannot be read"):
        environment.trusted_proxy()


def test_postgresql_connections_are_kept_and_checked(monkeypatch, tmp_path):
    monkeypatch.setenv("DATABASE_URL", "postgres://me@db/x?connect_timeout=3")
    config = environment.database(tmp_path)
    assert (config["CONN_MAX_AGE"], config["CONN_HEALTH_CHECKS"]) == (600, True)
    assert (config["OPTIONS"]["connect_timeout"], config["OPTIONS"]["keepalives_idle"]) == (3, 15)


@pytest.mark.parametrize("path", ["/", "/nowhere/", "/accounts/", "/healthz", static("icon.svg")])
def test_every_kind_of_response_has_the_policy(head, signed_in, path):
    response = signed_in(head).get(path)
    assert response["Content-Security-Policy"] == POLICY
    assert response["Referrer-Policy"] == "strict-origin"
    assert response["X-Content-Type-Options"] == "nosniff"
    assert "Strict-Transport-Security" not in response
    assert "unsafe" not in POLICY


def test_no_cache_may_keep_a_signed_in_page(head, ward, signed_in):
    response = signed_in(head).get(reverse("staff", args=[ward.pk]))
    assert response["Cache-Control"] == "private, no-store"
