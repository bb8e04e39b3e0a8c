"""How the clustered covers are told. Their lenses are "clustering", "values" and "augmenting"."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from fractions import Fraction
from typing import Any

from algos.blocks.diameter_reduction_story import CLUSTERING_BEATS
from algos.cover.clustered import inner_accuracy
from algos.cover.copies import Vertex, on_links, on_vertices
from algos.cover.ledger import attempt_at, attempts, final_tallies
from algos.cover.values_story import FOLDED_VALUE_BEATS, brief, precision_of
from algos.observe.moment import Moment
from algos.observe.stays import parts
from algos.observe.story import Beat, Caption, Chart, PickNodes, Series, TypeNumber
from algos.observe.words import count, listing, number
from algos.runs import Run

_MOST_PICKS_TOLD = 3
_MOST_LENGTHS_TOLD = 3
_SUBSCRIPTS = str.maketrans("0123456789", "₀₁₂₃₄₅₆₇₈₉")
SILENT = Beat(lambda moment: None, fold=True)


def layer_name(layer: int) -> str:
    """A₀, B₁, A₁, B₂, …"""
    return "AB"[layer % 2] + str((layer + 1) // 2).translate(_SUBSCRIPTS)


def is_doubled(run: Run) -> bool:
    return run.algorithm.graph_class != "bipartite"


def cluster_ratio(run: Run) -> Fraction:
    return 1 + inner_accuracy(run.parameters["eps"], is_doubled(run))


def _paths_left(read: Callable[[str], Mapping[int, Any]]) -> int:
    layers = on_vertices(read, "bfs_layer")
    return sum(paths for v, paths in on_vertices(read, "paths").items() if layers[v] == 0)


def _find_slack(moment: Moment) -> str:
    side, slack = on_vertices(moment.now, "side"), on_vertices(moment.now, "slack_weight")
    left, right = (sum(side[v] == each and slack[v] > 0 for v in side) for each in "AB")
    how = "Each node has a copy on side A and one on side B" if is_doubled(moment.run) else ""
    return (
        f"{how or 'Even depth in the cluster’s tree is side A, odd is side B'}. {left} on side A "
        f"and {right} on side B have slack: a path between them could add value."
    )


def _layers(moment: Moment) -> str:
    layers, length = on_vertices(moment.now, "bfs_layer"), moment.number("Length")
    starts = count(sum(layer == 0 for layer in layers.values()), "A-node")
    return (
        f"A search goes {count(length, 'step')} from the {starts} with slack: to side B along "
        "any edge, back to side A only along an edge with value."
    )


def _who_starts(moment: Moment) -> PickNodes | None:
    run, side, slack = moment.run, moment.before("side"), moment.before("slack_weight")
    starts = [v for v in side if side[v] == "A" and slack[v]]

    def reason(v: int) -> str:
        if side.get(v) != "A":
            return f"{run.name(v)} is not on side A."
        return f"{run.name(v)} is on side A and has {'some' if slack[v] else 'no'} slack."

    prompt = "Click the nodes where the search starts: those on side A with slack."
    return PickNodes(prompt, starts, reason) if starts else None


def _count_paths(moment: Moment) -> str:
    paths, length = _paths_left(moment.now), moment.number("Length")
    found = count(paths, "augmenting path")
    return (
        f"Two sweeps count {found} of length {length}, from slack to slack. The paths through a "
        "node are the ways to reach it times the ways to go on."
    )


def _picked(moment: Moment) -> tuple[list[Vertex], list[tuple[Vertex, Vertex]]]:
    return list(on_vertices(moment.changed, "in_X")), list(on_links(moment.edges_changed, "in_F"))


def _pick(moment: Moment) -> str:
    run, (ends, edges) = moment.run, _picked(moment)
    if ends:
        names = listing([v.name(run) for v in ends], 3)
        who = f"{'End' if len(ends) == 1 else 'Ends'} {names}"
    else:
        names = listing([f"{u.name(run)}–{v.name(run)}" for u, v in edges], 3)
        who = f"{'Edge' if len(edges) == 1 else 'Edges'} {names}"
    verb = "joins" if len(ends) + len(edges) == 1 else "join"
    slack, values = on_vertices(moment.now, "slack_weight"), on_links(moment.edges_now, "y_weight")
    cost = sum(slack[v] for v in ends) + sum(values[link] for link in edges)
    left = _paths_left(moment.now)
    rest = count(left, "path is", "paths are") if left else "No path is"
    return (
        f"{who} {verb} {'X' if ends else 'F'}, cutting "
        f"{count(_paths_left(moment.before) - left, 'path')} at a cost of {brief(run, cost)}: "
        f"at least half as good as the best bargain. {rest} left."
    )


def _x_and_f(moment: Moment) -> str:
    ends, edges = _picked(moment)
    picked = [f"{count(len(ends), 'end')} (X)"] if ends else []
    return listing(picked + ([f"{count(len(edges), 'edge')} (F)"] if edges else []))


def _set_cover(moment: Moment) -> str:
    return (
        f"A greedy set cover takes what cuts the most paths for its cost, until {_x_and_f(moment)} "
        f"meet every augmenting path of length {moment.number('Length')}."
    )


def _lower(moment: Moment) -> str:
    length = moment.number("Length")
    cost = sum(tally.lowered.get(length, 0) for tally in attempt_at(moment).clusters.values())
    deeds = ["X gives up its slack"] * (length in on_vertices(moment.now, "in_X").values())
    deeds += ["F its value, at both ends" if deeds else "F gives up its value, at both ends"] * (
        length in on_links(moment.edges_now, "in_F").values()
    )
    return (
        f"Weights are lowered: {listing(deeds)}. That costs {brief(moment.run, cost)}, and no "
        f"augmenting path of length {length} is left."
    )


def _new_weight(moment: Moment) -> TypeNumber | None:
    run, before = moment.run, moment.before("reduced_weight")
    slack, after = moment.before("slack_weight"), moment.now("reduced_weight")
    for v, length in moment.now("in_X").items():
        exact = all((run.units(x) * 100).denominator == 1 for x in (before[v], slack[v]))
        if length == moment.number("Length") and exact and after[v] == before[v] - slack[v]:
            old, spare = run.weight_text(before[v]), run.weight_text(slack[v])
            return TypeNumber(
                f"Node {run.name(v)} is in X, with weight {old} and slack {spare}. What is its "
                "new weight?",
                v,
                run.units(after[v]),
                f"A node of X gives up exactly its slack: {old} − {spare}.",
            )
    return None


def _has_paths(stage: Moment) -> bool:
    return bool(parts(stage, "Set cover"))


def _folds_length(stage: Moment) -> bool:
    return not _has_paths(stage) or stage.number("Length") >= 2 * _MOST_LENGTHS_TOLD


def _length(stage: Moment) -> Caption:
    """Lengths without a path are passed over; the final search tells that none is left."""
    if not _has_paths(stage):
        return None
    return (
        f"Length {stage.number('Length')} goes the same way: {_x_and_f(stage)} meet every "
        "augmenting path, and the weights are lowered."
    )


def _final_layers(moment: Moment) -> str:
    longest = max(stay.number("Length") for stay in moment.run.whole.phases("Length"))
    layers = on_vertices(moment.now, "bfs_layer")
    if not layers:
        return "No A-node has slack left, so the last search has nowhere to start."
    levels = count(-(-max(layers.values()) // 2), "level")
    return (
        f"No augmenting path up to length {longest} is left. A last search finds {levels} of "
        "B-nodes, and all of those are full."
    )


def _take_cover(moment: Moment) -> str:
    tallies = attempt_at(moment).clusters.values()
    levels = listing(
        [layer_name(2 * level - 1) for level in sorted({tally.level for tally in tallies})], 3
    )
    weight = moment.run.weight_text(sum(tally.cover for tally in tallies))
    who = "The cluster cuts at its" if len(tallies) == 1 else "Each cluster cuts at its"
    return (
        f"{who} lightest level ({levels}). The B-nodes up to there and the A-nodes not reached "
        f"before it cover every edge, for weight {weight}."
    )


def _certificate(moment: Moment) -> str:
    run, tallies = moment.run, list(attempt_at(moment).clusters.values())
    ratio, refused = number(cluster_ratio(run)), [t for t in tallies if not t.certified]
    shown = max(refused or tallies, key=lambda tally: tally.cover)
    cover, value = run.weight_text(shown.cover), run.weight_text(shown.value)
    sums = f"{cover} {'>' if refused else '≤'} {ratio} × {value}"
    if refused:
        who = count(len(refused), "cluster finds its", "clusters find their")
        return f"{who} cover too heavy for the matching: {sums}. So δ is halved for a new attempt."
    where = "" if len(tallies) == 1 else " in every cluster; in the heaviest"
    return (
        f"The cover is close enough to the matching{where}: {sums}. No cover is lighter than a "
        "matching, so that proves the ratio."
    )


def _attempt(moment: Moment) -> str:
    run, tallies = moment.run, attempt_at(moment).clusters.values()
    cover, value = sum(t.cover for t in tallies), sum(t.value for t in tallies)
    refused = sum(not tally.certified for tally in tallies)
    verdict = "close enough to stop"
    if refused:
        some = f" in {refused} of them" * (refused < len(tallies))
        verdict = f"too far apart{some}, so δ is halved"
    what = "the copies in " * is_doubled(run) + count(len(tallies), "cluster")
    return (
        f"Attempt {moment.number('Attempt')} (δ = {precision_of(moment).delta}) covers {what} "
        f"with weight {brief(run, cover)}, against a matching of {brief(run, value)}: {verdict}."
    )


def _patch(moment: Moment) -> Caption:
    run, patch = moment.run, moment.now("patch")
    if not patch:
        return None
    inside = moment.now("in_cover")
    weight = run.weight_text(sum(run.network.weights[v] for v in patch if not inside.get(v)))
    return (
        f"No cluster looks after the edges between clusters. The rough cover patches them with "
        f"{count(len(patch), 'dead node')}, which adds weight {weight}."
    )


def certificate_chart(run: Run) -> list[Chart]:
    """The clusters' covers against what their matchings would certify, after each attempt."""
    covers, limits = [], []
    for attempt in attempts(run):
        tallies = final_tallies(run, attempt.last).values()
        covers.append((attempt.last, run.units(sum(tally.cover for tally in tallies))))
        limit = cluster_ratio(run) * sum(tally.value for tally in tallies)
        limits.append((attempt.last, run.units(limit)))
    series = [Series("cover w(S)", covers), Series("certified up to", limits, bound=True)]
    return [Chart("Covers of the clusters", series)] if covers else []


def cover_beats(*inner: Mapping[str, Beat]) -> dict[str, Beat]:
    """`inner` are the beats of a routine that runs afterwards, which may have a "Bit" too."""
    return {
        **CLUSTERING_BEATS,
        **{key: beat for beats in inner for key, beat in beats.items()},
        "Clustering/Bit": CLUSTERING_BEATS["Bit"],
        **FOLDED_VALUE_BEATS,
        "Attempt": Beat(_attempt, fold=lambda m: is_doubled(m.run) or m.number("Attempt") > 1),
        "Find slack": Beat(_find_slack),
        "Length": Beat(_length, fold=_folds_length),
        "Length/Layers": Beat(_layers, ask=_who_starts),
        "Count paths": Beat(_count_paths),
        "Set cover": Beat(_set_cover, fold=lambda m: len(m.span.children) > _MOST_PICKS_TOLD),
        "Set cover/Pick": Beat(_pick),
        "Lower weights": Beat(_lower, ask=_new_weight),
        "Final layers": Beat(_final_layers),
        "Weigh levels": SILENT,
        "Take cover": Beat(_take_cover),
        "Weigh cover": SILENT,
        "Certificate": Beat(_certificate),
        "Patch": Beat(_patch),
    }
