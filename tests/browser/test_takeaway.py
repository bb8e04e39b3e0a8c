import base64
import csv
import io
import re
import shutil
import subprocess
from xml.etree import ElementTree

import networkx as nx
import numpy as np
import pytest
from PIL import Image, ImageSequence
from playwright.sync_api import expect

import algos
from tests.browser.chromium import PLAYER
from tests.browser.player import open_export, press
from tests.support.running import showcase_run

NAMES = ["a_b & 50%", r"\input{x}", "$#^~", "<b>]]>", "Łódź", "Δ≤ε²", "東京", "x--y\x01"]


def save(page, kind):
    with page.expect_download() as download:
        press(page, kind)
    return download.value.path().read_bytes()


def pixels(data, size=None):
    image = data if isinstance(data, Image.Image) else Image.open(io.BytesIO(data))
    image = image.convert("RGB")
    return np.asarray(image.resize(size, Image.BOX) if size else image, dtype=int)


def unlike(one, other):
    """The share of the inked pixels that differ plainly."""
    return (np.abs(one - other).max(axis=2) > 90).sum() / (one.min(axis=2) < 240).sum()


def only_the_graph(page):
    page.keyboard.press("s")
    for part in ("caption", "legend", "companion view"):
        page.get_by_role("dialog").get_by_label(part, exact=True).uncheck()


def canvas(page):
    """The pixels of the player's own canvas, on white."""
    address = page.evaluate(f"{PLAYER}.stage.canvas.toDataURL()")
    image = Image.open(io.BytesIO(base64.b64decode(address.partition(",")[2])))
    return pixels(Image.alpha_composite(Image.new("RGBA", image.size, "white"), image))


def test_png_and_svg_match_the_canvas(page, tmp_path):
    open_export(page, showcase_run("boost"), tmp_path, "#step=4")
    other_step = canvas(page)
    page.keyboard.press("End")
    page.keyboard.press("+")
    shown = canvas(page)
    size = shown.shape[::-1][1:]
    only_the_graph(page)
    assert unlike(shown, pixels(save(page, "PNG"), size)) < 0.03
    (tmp_path / "step.svg").write_bytes(save(page, "SVG"))
    page.goto((tmp_path / "step.svg").as_uri())
    drawn = page.screenshot(clip={"x": 0, "y": 0, "width": size[0], "height": size[1]})
    assert unlike(shown, pixels(drawn)) < 0.08
    assert unlike(shown, other_step) > 0.3


def test_a_gif_rests_on_each_step_as_the_player_shows_it(page, tmp_path):
    open_export(page, showcase_run("boost"), tmp_path, "#step=2")
    shown = [canvas(page)]
    for _ in range(2):
        page.evaluate(f"{PLAYER}.move((cursor) => cursor.moveBy(1))")
        shown.append(canvas(page))
    page.keyboard.press("Home")
    only_the_graph(page)
    page.get_by_label("from step").fill("5")
    page.get_by_label("to step").fill("4")
    press(page, "GIF")
    expect(page.get_by_role("status")).to_contain_text("the earlier one first")
    page.get_by_label("from step").fill("2")
    gif = Image.open(io.BytesIO(save(page, "GIF")))
    rests = [pixels(f) for f in ImageSequence.Iterator(gif) if f.info["duration"] >= 1000]
    assert gif.n_frames > 10
    assert all(unlike(a, b) < 0.01 for a, b in zip(shown, rests, strict=True))
    expect(page.get_by_test_id("position")).to_contain_text("Step 0 of")


def test_the_csv_adds_up_to_the_run_and_keeps_text_as_text(page, tmp_path):
    @algos.algorithm(problem="maximal-independent-set", model="CONGEST")
    async def formula(node):
        async with node.phase('=1+1,"x"'):
            await node.broadcast(node.id)
        return node.id == 0

    def table(run):
        open_export(page, run, tmp_path)
        page.keyboard.press("s")
        return list(csv.DictReader(io.StringIO(save(page, "CSV").decode("utf-8-sig"))))

    run = showcase_run("boost")
    rows = table(run)
    rounds = [int(row["round"]) for row in rows]
    assert rounds == sorted(set(rounds))
    assert rounds[-1] == run.rounds
    assert sum(int(row["messages"]) for row in rows) == run.messages
    assert int(rows[-1]["nodes: in the set"]) == len(run.solution)
    assert float(rows[0]["Weight: remaining R"]) == run.network.total_weight
    page.goto("about:blank")
    assert table(algos.run(formula, nx.star_graph(2)))[-1]["phase"] == '\'=1+1,"x"'


@pytest.fixture
def odd_names(page, tmp_path):
    open_export(page, algos.run("luby", nx.cycle_graph(NAMES), seed=1), tmp_path, "#step=2")
    page.keyboard.press("s")


def test_names_stay_text_in_svg_and_tikz(page, odd_names):
    root = ElementTree.fromstring(save(page, "SVG"))
    texts = [node.text for node in root.iter("{http://www.w3.org/2000/svg}text")]
    assert set(NAMES[:-1]) <= set(texts)
    assert page.get_by_test_id("caption").text_content() in " ".join(texts)
    labels = re.findall(
        r"^\\node\[.*?\] at \(.*?\) \{(.*)\};$", save(page, "TikZ").decode("ascii"), re.M
    )
    assert len(labels) == len(texts)
    assert {
        r"a\_b \& 50\%",
        r"\textbackslash{}input\{x\}",
        r"x\mbox{-}-y ",
        r"\L{}\'{o}d\'{z}",
        r"\unichar{6771}\unichar{4EAC}",
    } <= set(labels)


def _has_latex():
    if not (shutil.which("pdflatex") and shutil.which("kpsewhich")):
        return False
    needs = ("standalone.cls", "tikz.sty", "phvr8t.tfm")
    return all(subprocess.run(["kpsewhich", n], capture_output=True).stdout for n in needs)


@pytest.mark.skipif(not _has_latex(), reason="needs pdflatex with standalone, tikz and helvet")
def test_tikz_compiles(page, odd_names, tmp_path):
    (tmp_path / "step.tex").write_bytes(save(page, "TikZ"))
    command = ["pdflatex", "-interaction=nonstopmode", "-halt-on-error", "step.tex"]
    done = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True, timeout=120)
    assert done.returncode == 0, done.stdout[-2000:]
