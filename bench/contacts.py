"""Measure bodies and contacts beside IfcOpenShell, and at ten times the size.

usage: contacts.py BINARY CONTACTS FRAMES [RUNS]

CONTACTS is the command built from bench/contacts. The real frames are taken from the folder LOADPATH_CORPUS; without it, the
peer is measured on the generated frame alone.
"""
import json
import os
import sys
from pathlib import Path

from measure import MB, fresh_store, median, peak, run, summary, table, telling_steal

REAL = ("frame-tekla-mini-project-ifc2x3.ifc", "frame-geometrygym-roof-ifc2x3.ifc")


def generated(contacts: Path, frames: Path, storeys: int) -> Path:
    path = frames / f"bodies-{storeys}.ifc"
    frames.mkdir(parents=True, exist_ok=True)
    run(contacts, path, storeys)
    return path


def peers(binary: Path, contacts: Path, paths: list[Path], runs: int) -> None:
    rows = []
    with fresh_store(binary) as loadpath:
        loadpath.run("ingest", paths[-1], "--model", "warm")
        for path in paths:
            ours = [run(contacts, path) for _ in range(5)]
            theirs = [run(sys.executable, Path(__file__).parent / "peers/clash.py", path) for _ in range(runs)]
            counts = json.loads(ours[0].output)
            assert 0 < 0.99 * int(theirs[0].output) <= counts["contacts"], (theirs[0].output, counts)
            loads = [[loadpath.run("ingest", path, "--model", f"{path.stem}-{on}-{i}", f"--contacts={on}") for i in range(3)]
                     for on in ("true", "false")]
            rows.append([path.stem, f"{counts['contacts']:,}", summary(ours), summary(theirs), f"{median(theirs) / median(ours):.0f}",
                         *(f"{median(some):.2f} s" for some in loads)])
        table(["File", "Contacts", "loadpath", "IfcOpenShell", "Times faster", "`ingest`", "With `--contacts=false`"], rows)


def scale(contacts: Path, frames: Path) -> None:
    with telling_steal():
        measured = [[run(contacts, path) for _ in range(3)] for path in (generated(contacts, frames, n) for n in (11, 110))]
        rows = []
        for runs in measured:
            counts = json.loads(runs[0].output)
            assert counts["floating"] == 1, counts
            rows.append([f"{counts['bodies']:,}", f"{counts['contacts']:,}", f"{median(runs):.2f} s", f"{median(runs) / median(measured[0]):.1f}",
                         f"{peak(runs) / MB:,.0f} MB"])
        table(["Elements", "Contacts", "Time", "Times as long", "Peak memory"], rows)


if __name__ == "__main__":
    if len(sys.argv) not in (4, 5):
        raise SystemExit(__doc__)
    binary, contacts, frames = (Path(argument).resolve() for argument in sys.argv[1:4])
    corpus = os.environ.get("LOADPATH_CORPUS")
    files = [Path(corpus, name) for name in REAL] if corpus else [generated(contacts, frames, 2)]
    peers(binary, contacts, files, int(sys.argv[4]) if sys.argv[4:] else 1)
    scale(contacts, frames)
