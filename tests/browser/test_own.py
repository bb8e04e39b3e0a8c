"""A student's own file in the app, saved runs, and the player in a notebook."""

import json
import shlex
from pathlib import Path
from random import Random

from playwright.sync_api import expect

import algos
import viz
from algos.own import starters
from tests.browser.chromium import PLAYER
from tests.browser.player import press
from tests.browser.server import serving
from tests.support.saved import MARKUP, SAMPLES, content_of, forged
from viz.cli import main
from viz.cli.verdicts import Job, report_of
from viz.export import page_html, scene_json
from viz.saved.files import decode, sealed

EXERCISE = (Path(starters.__file__).parent / "exercise_3_best_offer.py").read_text()
# Builds a player for a scene, and visits its frames, its nodes, its tabs and its arrangements.
PLAY = """(json) => {
    const Player = window.Player ??= document.querySelector('.rw').player.constructor;
    const loadPlotly = () => new Promise(() => {});
    const player = new Player(document.querySelector('main'), JSON.parse(json), { loadPlotly });
    const { steps, frames, names, arrangements } = player.scene;
    const titles = [...player.tabs.tabs.keys()];
    const captions = steps.map((step, i) => {
        player.move((cursor) => { cursor.index = i; });
        if (names.length) player.select(i % names.length);
        player.tabs.open(titles[i % titles.length]);
        return player.element.querySelector('[data-testid=caption]').textContent;
    });
    for (const arrangement of arrangements) player.stage.fit(arrangement);
    for (const unit of ['phase', 'round']) player.move((cursor) => cursor.setUnit(unit));
    for (let at = 0; at < frames.length; at += 1 + (frames.length >> 3))
        player.move((cursor) => cursor.reachExactly(at));
    for (const title of titles) player.tabs.open(title);
    player.tabs.open('Debug');
    for (const view of player.element.querySelectorAll('.rw-debug-menu button')) {
        view.click();
        player.toStart();
        player.toEnd();
    }
    player.destroy();
    return captions;
}"""


def open_scene(page, scene, folder):
    file = folder / "run.html"
    file.write_text(page_html(scene["card"]["title"], scene_json(scene)), encoding="utf-8")
    page.goto(file.as_uri())
    page.get_by_test_id("caption").wait_for()


def test_from_a_counterexample_to_a_repair_and_a_saved_run(page, tmp_path, capsys):
    file, other = tmp_path / "mine.py", tmp_path / "other.py"
    file.write_text(EXERCISE)
    other.write_text("print('hello')\nif True\n")
    flags = dict.fromkeys(("graphs", "seconds", "max_step_seconds"))
    report = report_of(Job.of(str(file), {}, flags))
    caption, alert = page.get_by_test_id("caption"), page.locator(".app-error")

    with serving(*shlex.split(report["command"])[1:], "--load", other) as address:
        page.goto(f"{address}/explore?algorithm=other.py")
        expect(alert).to_contain_text("other.py, line 2, has a syntax error")
        other.write_text(EXERCISE.replace("def best_offer", "def luby"))
        expect(page.locator(".rw-trail")).to_contain_text("other.luby")

        case = report["counterexample"]
        page.goto(f"{address}/explore?algorithm=mine.py&graph={case['graph']}&seed={case['seed']}")
        caption.wait_for()
        page.evaluate(f"{PLAYER}.toEnd()")
        expect(caption).to_contain_text("1 is not ≥ 1.5")

        file.write_text(EXERCISE.replace("while free:", "while free"))
        expect(alert).to_contain_text("mine.py, line 13, has a syntax error")

        file.write_text(EXERCISE.replace("return best", "while True: pass"))
        expect(caption).to_contain_text("In round 3 (mine.py, line 18), node 0 passed the time")
        expect(page.get_by_test_id("position")).to_contain_text("Round 3")

        file.write_text(EXERCISE.replace("(u, node.edge_weight(u))", "(node.edge_weight(u), u)"))
        expect(caption).to_contain_text("That is the best possible")

        with page.expect_download() as download:
            page.get_by_role("button", name="Save this run").click()
        saved = tmp_path / download.value.suggested_filename
        download.value.save_as(saved)
        page.goto("about:blank")

    file.unlink()
    assert main(["replay", str(saved), "--json"]) == 0
    assert json.loads(capsys.readouterr().out)["value"] == 3


def test_replay_serves_a_file_and_takes_uploads(page, tmp_path):
    first, second = (content_of(sample)["scene"]["card"]["title"] for sample in SAMPLES[:2])
    damaged = tmp_path / "*damaged*.json"
    damaged.write_bytes(sealed(content_of(SAMPLES[1]))[:-99])
    with serving("replay", SAMPLES[0]) as address:
        page.goto(f"{address}/replay")
        expect(page.locator(".rw-trail")).to_contain_text(first)
        page.locator("input[type=file]").first.set_input_files(damaged)
        expect(page.locator(".app-error")).to_contain_text("*damaged*.json is damaged")
        expect(page.locator(".rw-trail")).to_contain_text(first)
        page.locator("input[type=file]").first.set_input_files(SAMPLES[1])
        expect(page.locator(".rw-trail")).to_contain_text(second)
        page.goto("about:blank")


def test_the_samples_and_every_forgery_that_opens_play_without_an_error(page, tmp_path):
    open_scene(page, decode(SAMPLES[0].read_bytes(), "run").scene, tmp_path)
    rng, played = Random(3), 0
    for sample in SAMPLES:
        content = content_of(sample)
        captions = page.evaluate(PLAY, scene_json(decode(sample.read_bytes(), "run").scene))
        assert captions == [step["caption"] for step in content["scene"]["steps"]]
        for _ in range(12):
            try:
                scene = decode(forged(content, rng), "run").scene
            except algos.InputError:
                continue
            page.evaluate(PLAY, scene_json(scene))
            played += 1
    assert played >= len(SAMPLES)


def test_markup_in_a_saved_run_stays_text(page, tmp_path):
    def marked(value):
        """Wherever there are words; tones, shapes and kinds are single ones."""
        if isinstance(value, dict):
            return {key: marked(item) for key, item in value.items()}
        if isinstance(value, list):
            return [marked(item) for item in value]
        return MARKUP if isinstance(value, str) and " " in value else value

    content = marked(content_of(SAMPLES[0]))
    content["scene"]["names"] = [MARKUP for _ in content["scene"]["names"]]
    scene = decode(sealed(content), "run").scene
    open_scene(page, scene, tmp_path)
    page.get_by_role("tab", name="Charts").click()
    page.locator(".rw-charts .main-svg").first.wait_for()
    assert set(page.evaluate(PLAY, scene_json(scene))) == {MARKUP}
    assert page.locator("img").count() == 0


def test_players_in_a_notebook_step_on_their_own(page, tmp_path):
    cell = viz.show(algos.run("luby", algos.generate("grid:n=12")), height=500)._repr_html_()
    (tmp_path / "notebook.html").write_text(f"<meta charset=utf-8>{cell * 2}", "utf-8")
    page.goto((tmp_path / "notebook.html").as_uri())
    first, second = (page.frame_locator("iframe").nth(i) for i in range(2))
    press(first, "Next step")
    expect(first.get_by_test_id("position")).to_contain_text("Step 1 of")
    first.get_by_role("tab", name="Charts").click()
    first.locator(".rw-charts .main-svg").first.wait_for()
    expect(second.get_by_test_id("position")).to_contain_text("Step 0 of")
