"""Measure a server that has just started, and print those tables of docs/performance.md.

usage: cold.py start BINARY RELEASED FULL
       cold.py first-load BINARY RELEASED FRAMES

RELEASED is the binary to compare with, and FULL a copy of BINARY beside the full archive's runtime.
FRAMES is as for run.py. RUNS in the environment sets how often each is measured.
"""
import contextlib
import json
import os
import statistics
import subprocess
import sys
from pathlib import Path

from measure import Loadpath, Run, fresh_store, median, summary, table
from run import Frame

HOUSE = Path(__file__).parent.parent / "examples" / "house.ifc"
RUNS = int(os.environ.get("RUNS", "3"))


def server_seconds(loadpath: Loadpath) -> float:
    """The CPU time of the server so far, which a busy machine disturbs less than the time on the clock."""
    pid = json.loads(loadpath.run("db", "status").output)["pid"]
    parts = subprocess.check_output(["ps", "-o", "time=", "-p", str(pid)], text=True).split(":")
    return sum(float(part) * 60**power for power, part in enumerate(reversed(parts)))


def check_and_stop(loadpath: Loadpath) -> tuple[Run, float]:
    done = loadpath.run("check", HOUSE)
    assert any(f["rule"] == "orphan-connection" for f in json.loads(done.output)["findings"]), done.output
    spent = server_seconds(loadpath)
    loadpath.run("db", "stop")
    return done, spent


def start(binaries: dict[str, Path]) -> None:
    with contextlib.ExitStack() as stack:
        stores = {name: stack.enter_context(fresh_store(binary)) for name, binary in binaries.items()}
        for loadpath in stores.values():
            check_and_stop(loadpath)  # makes the store, and the class archive
        rounds = [[check_and_stop(loadpath) for loadpath in stores.values()] for _ in range(RUNS)]
    first = median([measured[0][0] for measured in rounds])
    rows = []
    for name, column in zip(stores, zip(*rounds)):
        runs, spent = zip(*column)
        rows.append([name, summary(runs), f"{median(runs) / first:.2f}", f"{statistics.median(spent):.0f} s"])
    table(["Binary", "`check examples/house.ifc`", "Share of the first", "Server's CPU time"], rows)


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
    if len(sys.argv) != 5 or sys.argv[1] not in ("start", "first-load"):
        raise SystemExit(__doc__)
    plain, released, last = (Path(argument).resolve() for argument in sys.argv[2:])
    if sys.argv[1] == "start":
        start({"The last release": released, "Plain binary": plain, "Full archive": last})
    else:
        first_load({"The last release": released, "Plain binary": plain}, last)
