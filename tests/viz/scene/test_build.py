import copy

import networkx as nx
import pytest

import algos
from tests.support.running import showcase_run
from viz.scene import parcels
from viz.scene.build import build_scene


def test_frames_hold_every_message_and_steps_come_in_order():
    run = showcase_run("boost")
    scene = build_scene(run)
    assert sum(frame["messages"] for frame in scene["frames"]) == run.messages
    ranges = [bound for step in scene["steps"] for bound in (step["first"], step["last"])]
    assert ranges == sorted(ranges)
    assert ranges[-1] == len(scene["frames"]) - 1


def test_a_program_with_no_story_gets_a_step_for_each_round():
    async def program(node):
        node.show(heard=len(await node.broadcast(1)))
        await node.exchange({})

    scene = build_scene(algos.run(program, nx.path_graph(3)))
    assert [step["caption"] for step in scene["steps"][1:-1]] == [
        "3 nodes send 4 messages; “heard” changes at 3 nodes.",
        "No message is sent; 3 nodes return their answers.",
    ]


@pytest.mark.parametrize("rounds", range(12))
def test_a_run_cut_short_can_be_drawn(rounds):
    with pytest.raises(algos.ProgramError) as caught:
        showcase_run("boost", max_rounds=rounds)
    assert build_scene(caught.value.run)["steps"][-1]["caption"] == str(caught.value)


def test_parcels_lose_nothing(monkeypatch):
    monkeypatch.setattr(parcels, "_NUMBERS_A_PARCEL", 50)
    whole = build_scene(showcase_run("boost"))
    scene = copy.deepcopy(whole)
    split = tuple(parcels.split_off_messages(scene))
    assert len(split) > 1 and scene != whole
    assert parcels.with_messages(scene, split) == whole
