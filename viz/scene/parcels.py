"""Splits the messages of a long run off its scene, so that it plays before they all arrive."""

from __future__ import annotations

import json
from typing import Any

_NUMBERS_A_PARCEL = 100_000


def split_off_messages(scene: dict[str, Any]) -> list[bytes]:
    """Takes `sends` out of the frames past the first parcel's worth, and returns the parcels.

    A parcel is JSON from frame to sends; a frame that waits for one holds its index as `parcel`.
    """
    parcels: list[dict[int, Any]] = [{}]
    room = _NUMBERS_A_PARCEL
    for index, frame in enumerate(scene["frames"]):
        if "sends" not in frame:
            continue
        if room <= 0:
            parcels.append({})
            room = _NUMBERS_A_PARCEL
        room -= len(frame["sends"])
        if len(parcels) > 1:
            parcels[-1][index] = frame.pop("sends")
            frame["parcel"] = len(parcels) - 2
    return [json.dumps(parcel, separators=(",", ":")).encode() for parcel in parcels[1:]]


def with_messages(scene: dict[str, Any], parcels: tuple[bytes, ...]) -> dict[str, Any]:
    """Puts them back."""
    for parcel in parcels:
        for index, sends in json.loads(parcel).items():
            frame = scene["frames"][int(index)]
            frame["sends"] = sends
            del frame["parcel"]
    return scene
