"""The installed wheel against the command. `bindings/test` sets both variables."""

import json
import os
import signal
import subprocess
import sys
import threading
from pathlib import Path

import pytest

import orthopress

FIXTURES = Path(os.environ["FIXTURES"])


def command(*arguments, program=os.environ["ORTHOPRESS"]):
    return subprocess.run([program, *arguments], capture_output=True, check=True).stdout.decode()


@pytest.mark.parametrize("name", ["pipeline.gml", "order.graphml", "elk.json"])
def test_gives_the_bytes_of_the_command(name):
    path = FIXTURES / name
    result = orthopress.compact(path)
    assert result.text == command("compact", path)
    assert result.text == command("compact", path, program=Path(sys.executable).with_name("orthopress"))
    assert result._repr_svg_() == command("compact", path, "--to", "svg")
    assert result.report["after"]["area"] < result.report["before"]["area"]
    tuned = orthopress.compact(
        path.read_text("utf-8"), separation=15, max_added_bends=4, keep=["rows"], reshape=True
    )
    assert tuned.text == command(
        "compact", path, "--separation=15", "--max-added-bends=4", "--keep=rows", "--reshape"
    )
    assert orthopress.convert(path.read_bytes(), "gml").text == command("convert", path, "--to", "gml")
    assert orthopress.check(path).metrics == json.loads(command("check", "--json", path))["metrics"]
    assert not orthopress.diff(path, result.text).same


def test_compact_elk_gives_a_new_dictionary():
    text = (FIXTURES / "elk.json").read_text(encoding="utf-8")
    graph = json.loads(text)
    smaller = orthopress.compact_elk(graph, keep=["rows", "lines"])
    assert graph == json.loads(text)
    assert smaller == json.loads(orthopress.compact(text, keep="rows,lines").text)
    assert smaller["width"] * smaller["height"] < graph["width"] * graph["height"]


def test_only_bpmn_gives_bpmn():
    assert orthopress.compact(FIXTURES / "order.bpmn").format == "bpmn"
    with pytest.raises(orthopress.OptionError, match="process model"):
        orthopress.convert(FIXTURES / "elk.json", "bpmn")


def test_errors_have_types():
    with pytest.raises(orthopress.InvalidDrawingError, match="problems.gml: line 7") as error:
        orthopress.compact(FIXTURES / "problems.gml")
    assert len(error.value.problems) == 3
    with pytest.raises(orthopress.ReadError, match="cut off"):
        orthopress.check("graph [ node")
    with pytest.raises(orthopress.OptionError, match="above 0"):
        orthopress.compact(FIXTURES / "pipeline.gml", separation=float("nan"))


def test_another_thread_runs_meanwhile_and_ctrl_c_stops_the_work():
    # A staircase, on which the best effort takes many seconds.
    nodes = (
        f"node [ id {n} graphics [ x {99 * (n // 2)} y {97 * ((n + 1) // 2)} w 20 h 20 ] ]"
        for n in range(30000)
    )
    edges = (f"edge [ source {n} target {n + 1} ]" for n in range(29999))
    text = f"graph [ {' '.join([*nodes, *edges])} ]"
    previous = signal.signal(signal.SIGINT, signal.default_int_handler)
    threading.Timer(0.2, signal.raise_signal, [signal.SIGINT]).start()
    with pytest.raises(KeyboardInterrupt):
        orthopress.compact(text, effort="best", reshape=True)
    signal.signal(signal.SIGINT, previous)
    assert orthopress.check(FIXTURES / "pipeline.gml").valid


def test_format_gives_the_bytes_of_the_command_and_says_what_it_mended():
    result = orthopress.format(FIXTURES / "mess.bpmn", snap=10)
    assert result.text == command("format", FIXTURES / "mess.bpmn", "--snap=10", "-o", "-")
    assert "nodes-overlap" in [fault["kind"] for fault in result.report["mended"]]


def test_check_and_diff_take_their_flags():
    red, blue = (
        f'graph [ node [ id 0 label "a" graphics [ x 0.5 y 0 w 9 h 9 fill "{fill}" ] ] ]'
        for fill in ("#FF0000", "#0000FF")
    )
    assert orthopress.diff(red, blue).same and not orthopress.diff(red, blue, all=True).same
    assert orthopress.diff(red, blue, match="id").matched_by == "id"
    assert orthopress.check(red, require=["planar"]).valid and not orthopress.check(red, require="grid").valid
