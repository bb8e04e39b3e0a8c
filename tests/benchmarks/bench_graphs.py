"""`roundwise info` on large graphs, the length of links, and the editor's time per edit."""

import io
from contextlib import redirect_stdout

import algos
from tests.benchmarks.figures import cpu_seconds, report
from tests.browser.chromium import chromium, watched_page
from viz import assets
from viz.app.graphs.packing import LINK_CHARACTERS, pack
from viz.app.graphs.recipes import Recipe
from viz.app.graphs.survey import survey
from viz.cli import main

_EDITS = """async (drawing) => {
    const limits = { nodes: 10000, edges: 100000 };
    const host = document.body;
    editorModule.mountEditor({
        data: { source: "s", drawing, witness: null, limits },
        parentElement: host,
        setStateValue() {},
    });
    await new Promise((resolve) => setTimeout(resolve, 300));
    const { editor } = host.kept;
    const times = [];
    for (let i = 0; i < 9; i++) {
        const began = performance.now();
        editor.remove({ kind: "edges", index: 0 });
        editor.view.paintNow();
        editor.view.context.getImageData(0, 0, 1, 1);
        times.push(performance.now() - began);
    }
    return times.sort((a, b) => a - b)[4];
}"""


def info():
    def seconds(n):
        with redirect_stdout(io.StringIO()):
            return cpu_seconds(lambda: main(["info", f"tree:n={n}", "--json"]))

    seconds(10)
    small, large = seconds(20_000), seconds(200_000)
    report("info on a tree of 20,000 nodes, generating it included", small, "s")
    report("info on a tree of 200,000 nodes", large, "s", at_most=10)


def links():
    for n in (10, 30, 60):
        graph = algos.generate(f"planar:n={n},weights=uniform,edge_weights=uniform")
        for data in graph.nodes.values():
            data["pos"] = tuple(round(90 * axis) for axis in data["pos"])
        what = f"Characters for a weighted drawing, {n} nodes, {graph.number_of_edges()} edges"
        report(what, len(pack(graph)), at_most=LINK_CHARACTERS)


def edits():
    with chromium() as browser:
        for n, target in ((50, 16), (500, 50), (5_000, 100)):
            page, _ = watched_page(browser)
            page.add_style_tag(path=assets.PLAYER.parent / "editor" / "editor.css")
            page.evaluate(f"window.editorModule = {assets.script('../editor/streamlit.js')}")
            elapsed = page.evaluate(_EDITS, survey(Recipe(f"grid:n={n}")).drawing)
            report(f"From an edit to its pixels, grid of {n:,} nodes", elapsed, "ms", target)
            page.context.close()


if __name__ == "__main__":
    links()
    edits()
    info()
