"""Measure `inspect --verdict` beside two solvers, and on large structures.

usage: verdict.py BINARY FRAMES
"""
import json
import math
import sys
from pathlib import Path

from measure import Run, median, run, summary, table, telling_steal
from structures import KINDS, write

RUNS = 3
SOLVE = Path(__file__).parent / "peers" / "solve.py"
PEERS = {"OpenSees with MUMPS, its fastest system here": "Mumps", "OpenSees with UMFPACK": "UmfPack", "PyNite, with its stability check": "pynite"}
NAMES = {"frame": "Frame with pinned beams", "roof": "Two-layer roof truss", "cube": "Solid space truss"}


def file_of(frames: Path, kind: str, size: int) -> Path:
    path = frames / f"{kind}-pinned-{size}.ifc"
    if not path.exists():
        frames.mkdir(parents=True, exist_ok=True)
        write(KINDS[kind](size), path.with_suffix(".part"))
        path.with_suffix(".part").rename(path)
    return path


def verdicts(binary: Path, path: Path, count: int) -> tuple[list[Run], int]:
    runs = [run(binary, "inspect", path, "--verdict", "--format", "json") for _ in range(count)]
    answer = json.loads(runs[0].output)
    assert answer["verdict"]["asLinked"] == "stands", answer
    return runs, answer["counts"]["members"]


def beside_solvers(binary: Path, frames: Path) -> None:
    size = 10_000
    ours, members = verdicts(binary, file_of(frames, "frame", size), 2 * RUNS + 1)
    theirs = {name: [run(sys.executable, "-B", SOLVE, peer, size) for _ in range(1 if peer == "pynite" else RUNS)] for name, peer in PEERS.items()}
    sways = [float(runs[0].output.split()[0]) for runs in theirs.values()]
    assert all(math.isclose(sway, sways[0], rel_tol=1e-3) for sway in sways), sways
    print(f"A frame of {members:,} members:\n")
    table(["Program", "Time", "Times as long"], [
        [name, summary(runs), f"{median(runs) / median(ours):.0f}"] for name, runs in {"`inspect --verdict`": ours, **theirs}.items()
    ])


def large(binary: Path, frames: Path) -> None:
    rows = []
    for kind, name in NAMES.items():
        runs, members = verdicts(binary, file_of(frames, kind, 100_000), RUNS)
        rows.append([name, f"{members:,}", summary(runs)])
    table(["Structure", "Members", "`inspect --verdict`"], rows)


if __name__ == "__main__":
    if len(sys.argv) != 3:
        raise SystemExit(__doc__)
    with telling_steal():
        for section in (beside_solvers, large):
            section(Path(sys.argv[1]).resolve(), Path(sys.argv[2]))
