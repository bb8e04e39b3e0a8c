import os
from contextlib import ExitStack

import pytest
from playwright.sync_api import expect

from tests.browser.chromium import NoChromium, chromium, watched_page
from tests.browser.server import serving

expect.set_options(timeout=60_000)


@pytest.fixture(scope="session")
def browser():
    with ExitStack() as stack:
        try:
            launched = stack.enter_context(chromium())
        except NoChromium as missing:
            (pytest.fail if os.environ.get("CI") else pytest.skip)(str(missing))
        yield launched


@pytest.fixture
def page(browser):
    """Fails its test on any console error, script dialog or outside request."""
    page, problems = watched_page(browser)
    yield page
    page.context.close()
    assert problems == []


@pytest.fixture(scope="session")
def app(browser):
    """The address of a server that the tests share."""
    with serving() as address:
        yield address
