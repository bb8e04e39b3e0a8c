"""The whole player as one HTML file that works offline."""

from __future__ import annotations

import json
from html import escape
from typing import Any

from algos.runs import Run
from viz import assets
from viz.scene.build import build_scene

# The page may run its own scripts and fetch nothing.
_POLICY = (
    "default-src 'none'; script-src 'unsafe-inline'; style-src 'unsafe-inline'; img-src data: blob:"
)
_START = 'startPage(document.querySelector("main"), { themeSwitch: true })'
_PAGE_STYLE = """
html { color-scheme: light dark; }
body { margin: 0; background: #fff; }
@media (prefers-color-scheme: dark) { body { background: #0e1117; } }
main { box-sizing: border-box; height: 100dvh; min-height: 480px; padding: 10px 14px; }
@media (max-width: 788px) { main { display: grid; height: auto; min-height: 100dvh; } }
"""


def scene_json(scene: dict[str, Any]) -> str:
    """Compact JSON with no "<", so that no name can end the script element around it."""
    return json.dumps(scene, separators=(",", ":"), allow_nan=False).replace("<", "\\u003c")


def to_html(run: Run) -> str:
    return page_html(run.algorithm.card.title, scene_json(build_scene(run, inside=True)))


def page_html(title: str, scene: str) -> str:
    """`scene` is what `scene_json` returned."""
    vis, plotly = (
        _inline(file.read_text(encoding="utf-8"))
        for file in (assets.vis_network_file(), assets.plotly_file())
    )
    body = f"""<body>
<main></main>
<script type="application/json" id="rw-scene">{scene}</script>
<script>{vis}</script>
<script>{_inline(assets.script("page.js"))}.{_START};</script>
<script type="text/plain" id="rw-plotly">{plotly}</script>
</body>"""
    return html_document(title, _POLICY, f"<style>{_PAGE_STYLE}{assets.styles()}</style>", body)


def html_document(title: str, policy: str, styles: str, body: str) -> str:
    """`styles` and `body` are whole elements; `policy` says what the page may load."""
    return f"""<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="{policy}">
<link rel="icon" href="data:,">
<title>{escape(title)} · Roundwise</title>
{styles}
</head>
{body}
</html>
"""


def _inline(script: str) -> str:
    return script.replace("</script", "<\\/script").replace("//# sourceMappingURL", "// ")
