"""Measure a server that has just started, and print those tables of docs/performance.md.

usage: cold.py BINARY RELEASED FULL FRAMES start|first-load

RELEASED is the binary to compare with, and FULL a copy of BINARY beside the full archive's runtime.
RUNS in the environment sets how often each is measured.
"""
import contextlib
import json
import os
import sys
from pathlib import Path

from measure import Loadpath, Run, fresh_store, median, summary, table
from run import Frame

HOUSE = Path(__file__).parent.parent / "examples" / "house.ifc"
RUNS = int(os.environ.get("RUNS", "3"))


def check_and_stop(loadpath: Loadpath) -> Run:
    done = loadpath.run("check", HOUSE)
    assert any(f["rule"] == "orphan-connection" for f in json.loads(done.output)["findings"]), done.output
    loadpath.run("db", "stop")
    return done


def start(binaries: dict[str, Path]) -> None:
    with contextlib.ExitStack() as stack:
        stores = {name: stack.enter_context(fresh_store(binary)) for name, binary in binaries.items()}
        for loadpath in stores.values():
            check_and_stop(loadpath)  # makes the store, and the class archive
        rounds = [[check_and_stop(loadpath) for loadpath in stores.values()] for _ in range(RUNS)]
    columns = list(zip(*rounds))
    table(["Binary", "`check examples/house.ifc`", "Share of the first"],
          [[name, summary(runs), f"{median(runs) / median(columns[0]):.2f}"] for name, runs in zip(stores, columns)])


def first_load(binaries: dict[str, Path], frames: Path) -> None:
    """Each loader gets a server of its own, on which it has loaded one small model."""
    small, large = Frame(frames, 1_000), Frame(frames, 100_000)

    def ours(binary: Path) -> Run:
        with fresh_store(binary) as loadpath:
            small.ingest(loadpath, "small")
            return large.ingest(loadpath, "large")

    def peer(binary: Path) -> Run:
        with fresh_store(binary) as loadpath:
            server = loadpath.server()
            return [frame.peer("load.py", server["uri"], server["passwordFile"]) for frame in (small, large)][1]

    released, present = binaries.values()
    with fresh_store(present) as loadpath:
        loadpath.run("check", HOUSE)  # or else the class archive would be made during a measurement
    *loads, peers = zip(*[(ours(released), ours(present), peer(present)) for _ in range(RUNS)])
    rows = [[name, summary(runs), summary(peers), f"{median(peers) / median(runs):.1f}"] for name, runs in zip(binaries, loads)]
    print(f"The frame of {large}:\n")
    table(["Binary", "`ingest`", "IfcOpenShell and the Python driver", "Times faster"], rows)


if __name__ == "__main__":
    if len(sys.argv) != 6 or sys.argv[5] not in ("start", "first-load"):
        raise SystemExit(__doc__)
    plain, released, full, folder = (Path(argument).resolve() for argument in sys.argv[1:5])
    if sys.argv[5] == "start":
        start({"The last release": released, "Plain binary": plain, "Full archive": full})
    else:
        first_load({"The last release": released, "Plain binary": plain}, folder)
