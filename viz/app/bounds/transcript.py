"""What the watched node hears in each of two graphs, round by round, and the checks on that."""

from __future__ import annotations

from html import escape
from typing import Any

from algos.lower_bounds.twins import Exchange, TwinRun, transcripts
from algos.observe.words import listing
from algos.runs import Run

_MOST_ITEMS = 4


def transcript_html(twin: TwinRun) -> str:
    runs = (twin, twin.other)
    here, there = (transcripts(run)[twin.watched] for run in runs)
    same = [a == b for a, b in zip(here, there, strict=True)]
    kinds = ["" if equal else ' class="app-differs"' for equal in same]
    heads = "".join(
        f"<th{kind}>Round {index}: {'same' if equal else 'differs'}</th>"
        for index, (kind, equal) in enumerate(zip(kinds, same, strict=True), start=1)
    )
    rows = "".join(
        f'<tr><th scope="row">{escape(run.network.title)}</th>'
        + "".join(
            f"<td{kind}>{escape(_heard(run, exchange, other))}</td>"
            for kind, exchange, other in zip(kinds, own, others, strict=True)
        )
        + "</tr>"
        for run, own, others in zip(runs, (here, there), (there, here), strict=True)
    )
    checks = "".join(
        f"<li>{'✓' if check.holds else '✕ Fails:'} {escape(check.name)}"
        f" <small>({escape(check.detail.rstrip('.'))})</small></li>"
        for check in twin.checks
    )
    return (
        '<div class="app-transcript" data-testid="transcript">'
        f"<table><tr><th>What v hears</th>{heads}</tr>{rows}</table><ul>{checks}</ul></div>"
    )


def _heard(run: Run, exchange: Exchange, other: Exchange) -> str:
    """What only this graph's v hears comes first, so that shortening never hides a difference."""
    own, shared = _items(exchange), set(_items(other))
    texts = [_text(run, *item) for item in sorted(own, key=shared.__contains__)]
    return listing(list(dict.fromkeys(texts)), _MOST_ITEMS) or "nothing"


def _items(exchange: Exchange) -> list[tuple[int, Any]]:
    return [
        (sender, part)
        for sender, payload in exchange.heard.items()
        for part in (sorted(payload) if isinstance(payload, frozenset) else [payload])
    ]


def _text(run: Run, sender: int, part: Any) -> str:
    if isinstance(part, tuple):
        return "–".join(map(run.name, part))
    return f"{run.name(sender)} {'draws ' * isinstance(part, int)}{part}"
