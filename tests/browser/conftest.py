import os
import shutil

import pytest
from django.db import connections
from playwright.sync_api import sync_playwright

from tests.market import PASSWORD

NAMES = ("chromium", "chromium-browser", "google-chrome")


@pytest.fixture
def browser(monkeypatch):
    path = os.environ.get("CHROMIUM") or next(filter(None, map(shutil.which, NAMES)), None)
    if not path:
        stop = pytest.fail if os.environ.get("REQUIRE_BROWSER") else pytest.skip
        stop("Chromium was not found. Install it, or name it in CHROMIUM, for the browser tests.")
    # Playwright keeps an event loop in this thread, which Django would take for async code.
    monkeypatch.setenv("DJANGO_ALLOW_ASYNC_UNSAFE", "true")
    with sync_playwright() as playwright:
        chromium = playwright.chromium.launch(executable_path=path)
        yield chromium
        chromium.close()
        connections.close_all()  # those that were opened inside the loop


@pytest.fixture
def sign_in(live_server, transactional_db, market, browser):
    """Open a window of its own for a user. A console error or a foreign request fails the test."""
    faults = []

    def window(username):
        page = browser.new_context(base_url=live_server.url).new_page()
        page.on("console", lambda line: line.type == "error" and faults.append(line.text))
        page.on("pageerror", faults.append)
        page.on("request", lambda r: r.url.startswith(live_server.url) or faults.append(r.url))
        page.goto("/")
        page.get_by_label("Username").fill(username)
        page.get_by_label("Password").fill(PASSWORD)
        page.get_by_role("button", name="Sign in").click()
        return page

    yield window
    assert faults == []
