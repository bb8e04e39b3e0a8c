"""Two linked players side by side, as a Streamlit component."""

from __future__ import annotations

import hashlib
from collections.abc import Sequence
from typing import NamedTuple

import streamlit as st

from viz import assets
from viz.app.component import FULL_HEIGHT, offer
from viz.app.shell import served


class Side(NamedTuple):
    title: str
    scene: str  # JSON; `build_scene(run, positions)` puts both sides on one layout
    parcels: Sequence[bytes] = ()


def show_pair(left: Side, right: Side, key: str = "pair", height: str = FULL_HEIGHT) -> None:
    """Both step together by round, and share their zoom and their selected node."""
    component = st.components.v2.component(
        "roundwise_pair",
        css=assets.styles(),
        js=f"export default {assets.script('pair/streamlit.js')}.mountPair;",
        isolate_styles=False,
    )
    shown = "\n".join((left.title, left.scene, right.title, right.scene))
    data = {
        "identity": hashlib.blake2b(shown.encode(), digest_size=12).hexdigest(),
        "sides": [
            {"title": title, "scene": scene, "parcels": offer(parcels, f"{key}-{place}")}
            for place, (title, scene, parcels) in enumerate((left, right))
        ],
        "vis": served("vis", assets.vis_network_file()),
        "plotly": served("plotly", assets.plotly_file()),
        "height": height,
    }
    component(key=key, data=data)
