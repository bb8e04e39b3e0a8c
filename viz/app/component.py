"""The player as a Streamlit component."""

from __future__ import annotations

import hashlib
from collections.abc import Callable, Sequence
from typing import Any

import streamlit as st
from streamlit import runtime

from viz import assets
from viz.app.shell import served

FULL_HEIGHT = "max(calc(100dvh - 60px), 520px)"


def show_player(
    scene: str,
    key: str = "player",
    height: str = FULL_HEIGHT,
    listeners: dict[str, Callable[[], None]] | None = None,
    parcels: Sequence[bytes] = (),
    **options: Any,
) -> Any:
    """Mounts a scene (as JSON); `options` are the player's `Options`.

    The player survives reruns as long as nothing appears or vanishes above it in its container.
    `listeners` names the values that it may send, which are then attributes of the result.
    """
    component = st.components.v2.component(
        "roundwise_player",
        css=assets.styles(),
        js=f"export default {assets.script('streamlit.js')}.mountInStreamlit;",
        isolate_styles=False,  # plotly does not work inside a shadow root
    )
    data = {
        "identity": hashlib.blake2b(scene.encode(), digest_size=12).hexdigest(),
        "scene": scene,
        "vis": served("vis", assets.vis_network_file()),
        "plotly": served("plotly", assets.plotly_file()),
        "height": height,
        "options": {"departures": "departures", **options, "parcels": offer(parcels, key)},
    }
    callbacks: dict[str, Any] = {f"on_{name}_change": f for name, f in (listeners or {}).items()}
    return component(key=key, data=data, **callbacks)


def offer(parcels: Sequence[bytes], key: str) -> list[str]:
    """Addresses that serve the parcels for as long as this visitor's page shows them."""
    return [
        runtime.get_instance().media_file_mgr.add(parcel, "application/json", f"{key}-{i}")[1:]
        for i, parcel in enumerate(parcels)
    ]
