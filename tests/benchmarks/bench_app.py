"""The app on loopback: first visit, choosing an algorithm, a million messages, and a class."""

import statistics
import sys
import time
from concurrent.futures import ThreadPoolExecutor

from algos import catalogue
from tests.benchmarks.figures import report
from tests.browser.chromium import PLAYER, chromium, watched_page
from tests.browser.server import serving
from tests.browser.visitor import scene_seen_by_a_visitor, server_memory

VISITORS, WAVES = 30, 16
# A tenth of the usual cache of finished runs, so that it is full after five waves and not fifty.
SMALL_CACHE = (
    "from viz import cli; from viz.app import cache, jobs; "
    "jobs._outcomes = cache.SizedCache(20 * 2**20, jobs.Outcome.size); cli.main()"
)
MILLION = "algorithm=fractional-matching&graph=regular:n=1300,degree=8,weights=uniform"


def first_visit(browser, address):
    page, _ = watched_page(browser)
    page.wait_for_timeout(2000)  # a new window keeps the browser busy for a while
    fetched, connected = [], []
    page.on("websocket", lambda _: connected.append(time.perf_counter()))
    page.on("request", lambda request: fetched.append(request.url))
    began = time.perf_counter()
    page.goto(f"{address}/explore", wait_until="commit")
    page.wait_for_function("() => document.querySelector('.rw')")
    report("First visit until the first frame", time.perf_counter() - began, "s", at_most=2)
    report("  until Streamlit's own page connects", connected[0] - began, "s")
    assert not any("plotly.min.js" in url for url in fetched)
    return page


def choosing(page):
    times = {}
    for algorithm in catalogue.algorithms():
        page.get_by_role("combobox", name="Algorithm", exact=True).fill(algorithm.card.title)
        option = page.get_by_role("option", name=algorithm.card.title, exact=True)
        option.wait_for()
        began = time.perf_counter()
        option.click()
        drawn = (
            f"() => document.querySelector('.rw')?.player.scene.card.name === '{algorithm.name}'"
        )
        page.wait_for_function(drawn)
        times[algorithm.name] = time.perf_counter() - began
        page.get_by_role("button", name="Download as a web page").first.wait_for()
    slowest = max(times, key=times.get)
    report("Choosing an algorithm: median", statistics.median(times.values()), "s", at_most=1)
    report(f"  slowest ({slowest})", times[slowest], "s", at_most=3)


def million_messages(page, address):
    began = time.perf_counter()
    page.goto(f"{address}/explore?{MILLION}")
    waiting = f"{PLAYER}.scene.frames.filter((frame) => frame.parcel !== undefined).length"
    at_first = page.wait_for_function(
        f"() => document.querySelector('.rw') && [{waiting}, {PLAYER}.scene.result.messages]",
        timeout=180_000,
    ).json_value()
    report(f"A run of {at_first[1]:,} messages: first frame", time.perf_counter() - began, "s")
    report("  rounds whose messages were still to come", at_first[0], at_least=1)
    page.wait_for_function(f"() => {waiting} === 0")
    report("  all arrived", time.perf_counter() - began, "s")


def a_class(address):
    names = catalogue.names()

    def visit(number):
        name = names[number % len(names)]
        began = time.perf_counter()
        scene = scene_seen_by_a_visitor(address, f"algorithm={name}&seed={1000 + number}")
        assert scene["card"]["name"] == name
        return time.perf_counter() - began

    with ThreadPoolExecutor(VISITORS) as pool:
        for wave in range(WAVES):
            times = list(pool.map(visit, range(wave * VISITORS, (wave + 1) * VISITORS)))
            label = (
                f"{VISITORS} visitors at once, wave {wave + 1}: slowest {max(times):.1f} s; server"
            )
            report(label, server_memory(address) / 2**20, "MB")


def main():
    with serving() as address, chromium() as browser:
        time.sleep(5)  # as long as it takes a browser to open
        page = first_visit(browser, address)
        choosing(page)
        million_messages(page, address)
    with serving(command=(sys.executable, "-c", SMALL_CACHE)) as address:
        a_class(address)


if __name__ == "__main__":
    main()
