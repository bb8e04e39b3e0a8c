import networkx as nx
import pytest
from playwright.sync_api import expect

import algos
from algos import catalogue
from tests.browser.chromium import PLAYER
from tests.browser.player import drawn_nodes, node_point, open_export, press
from tests.support.running import showcase_run


def card(page):
    return page.get_by_role("group", name="Prediction")


def winners_on_screen(page, graph):
    """What a student works out: who shows a larger number than all its neighbours."""
    names = page.evaluate(f"{PLAYER}.scene.names")
    shown = {int(name): int(look[1]) for name, look in zip(names, drawn_nodes(page), strict=True)}
    best = [v for v in graph if all(shown[v] > shown[u] for u in graph[v])]
    return [names.index(str(v)) for v in best]


@pytest.fixture
def asked(page, tmp_path):
    """Luby's first question, and its answer."""
    graph = nx.petersen_graph()
    open_export(page, algos.run("luby", graph, seed=3), tmp_path)
    press(page, "Predict")
    press(page, "Next step")
    press(page, "Next step")
    expect(card(page)).to_contain_text("Click the nodes that will join")
    return winners_on_screen(page, graph)


def test_a_right_answer_follows_from_the_screen_and_scores(page, asked):
    expect(page.get_by_test_id("position")).to_contain_text("Step 1 of")
    for v in asked:
        page.mouse.click(*node_point(page, v))
    press(page, "Check")
    expect(card(page)).to_contain_text("Right!")
    press(page, "Continue")
    expect(page.get_by_test_id("position")).to_contain_text("Step 2 of")
    press(page, "Go to the end")
    expect(page.get_by_test_id("score")).to_contain_text("Score: 1 of")
    press(page, "Try again")
    press(page, "Go to the end")
    expect(page.get_by_test_id("score")).to_contain_text("Score: 0 of")


def test_each_wrong_node_gets_its_reason_by_keyboard(page, asked):
    wrong = next(v for v in range(10) if v not in asked)
    for key in ["]"] * (wrong + 1) + ["x", "Enter"]:
        page.keyboard.press(key)
    reasons = page.get_by_test_id("reasons").get_by_role("listitem")
    expect(reasons).to_have_count(1 + len(asked))
    expect(reasons.first).to_contain_text(f"✕ wrong · {wrong}: Its neighbour")
    expect(reasons.last).to_contain_text(f"missed · {asked[-1]}: No competing neighbour")
    # Only a first answer counts, so the question does not come back.
    for key in ["ArrowLeft", "ArrowRight", "ArrowRight"]:
        page.keyboard.press(key)
    expect(page.get_by_test_id("position")).to_contain_text("Step 2 of")
    expect(page.get_by_test_id("tally")).to_contain_text("0 of 1 right")


def test_nodes_are_picked_by_name_and_no_tab_tells_the_future(page, asked):
    for title in ("Guarantees", "Charts"):
        expect(page.get_by_role("tab", name=title)).to_have_count(0)
    field = page.get_by_label("Name of a node to pick")
    field.fill("<b>nobody")
    field.press("Enter")
    expect(card(page)).to_contain_text("No node is called “<b>nobody”.")
    for v in asked:
        field.fill(str(v))
        field.press("Enter")
    field.press("Enter")
    expect(card(page)).to_contain_text("Right!")
    press(page, "Go to the end")
    expect(page.get_by_role("tab", name="Guarantees")).to_be_visible()


def test_a_typed_number_is_marked_exactly(page, tmp_path):
    graph = nx.path_graph("ab")
    nx.set_node_attributes(graph, {"a": 2.5, "b": 7}, "weight")
    runs = (algos.run("local-ratio", graph, seed=seed) for seed in range(20))
    open_export(page, next(run for run in runs if run.rounds > 8), tmp_path)
    press(page, "Predict")
    for typed, verdict in (("9/2", "Right: it is 4.5."), ("4,51", "Not quite: it is 4.5.")):
        page.evaluate(f"{PLAYER}.move((cursor) => cursor.reach(cursor.scene.steps[1].last))")
        press(page, "Next step")
        expect(page.get_by_label("Your answer")).to_be_focused()
        page.keyboard.type("four\n")
        expect(card(page)).to_contain_text("Type a number")
        page.get_by_label("Your answer").fill(typed)
        page.keyboard.press("Enter")
        expect(card(page)).to_contain_text(verdict)
        expect(card(page)).to_contain_text("7 − 2.5 leaves 4.5")
        press(page, "Go to the end")
        press(page, "Try again")


@pytest.mark.parametrize("name", ["boost", "ball-carving"])
def test_a_remote_meets_every_question_on_a_step(page, tmp_path, name):
    """Boosting has questions inside folded steps; carving has rounds between its steps."""
    open_export(page, showcase_run(name), tmp_path)
    units = page.evaluate(
        f"""() => {{
            const player = {PLAYER}, units = new Set();
            player.element.querySelector(".rw-predict-switch").click();
            for (let i = 0; i < 300 && !player.cursor.atEnd; i++) {{
                player.next();
                units.add(player.cursor.unit);
            }}
            return [...units];
        }}"""
    )
    assert units == ["step"]
    total = page.get_by_test_id("score").inner_text().split()[-1]
    expect(card(page)).to_contain_text(f"{total} shown")


def test_the_option_switches_it_on_and_play_waits(page, tmp_path):
    open_export(page, showcase_run("h-partition"), tmp_path)
    page.evaluate(
        f"""() => {{
            const old = {PLAYER}, host = old.element.parentElement;
            old.destroy();
            new old.constructor(host, old.scene, {{ predict: true }}).speed = 10;
        }}"""
    )
    press(page, "Play")
    expect(card(page)).to_contain_text("Any 6 will do")
    expect(page.get_by_role("button", name="Play", exact=True)).to_be_visible()
    graph = catalogue.get("h-partition").showcases[0].build()
    field = page.get_by_label("Name of a node to pick")
    for leaf in [v for v in graph if graph.degree(v) == 1][:6]:
        field.fill(str(leaf))
        field.press("Enter")
    press(page, "Check")
    expect(card(page)).to_contain_text("Right! All")
