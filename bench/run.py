"""Measure loadpath beside its peers, and print the tables of docs/performance.md.

usage: run.py BINARY FRAMES [peers|scale|many ...]

FRAMES is a folder in which generated frames are kept. Every answer is checked against the generator's truth.
"""
import json
import subprocess
import sys
from collections import Counter
from pathlib import Path

from measure import MB, Loadpath, Run, fresh_store, median, peak, run, summary, table

HERE = Path(__file__).parent
RUNS = 3


class Frame:
    def __init__(self, folder: Path, members: int) -> None:
        self.path = folder / f"frame-{members}.ifc"
        truth = self.path.with_suffix(".json")
        if not (self.path.exists() and truth.exists()):
            folder.mkdir(parents=True, exist_ok=True)
            truth.write_bytes(subprocess.check_output([sys.executable, HERE / "frame.py", self.path, str(members)]))
        self.truth = json.loads(truth.read_text())
        self.size = self.path.stat().st_size
        self.orphans = len(self.truth["findings"]["orphan-connection"])

    def __str__(self) -> str:
        return f"{self.truth['counts']['members']:,} members, {self.size / MB:,.1f} MB"

    def ingest(self, loadpath: Loadpath, model: str) -> Run:
        done = loadpath.run("ingest", self.path, "--model", model)
        result = json.loads(done.output)["results"][0]
        assert result["status"] == "loaded" and result["counts"].items() >= self.truth["counts"].items(), result
        return done

    def check(self, loadpath: Loadpath, *args: object) -> Run:
        done = loadpath.run("check", *args)
        found = Counter(f["rule"] for f in json.loads(done.output)["findings"] if f["severity"] != "info")
        assert found == {rule: len(groups) for rule, groups in self.truth["findings"].items()}, found
        return done

    def peer(self, script: str, *args: object) -> Run:
        done = run(sys.executable, HERE / "peers" / script, self.path, *args)
        assert done.output.split()[0] == str(self.orphans), done.output
        return done


def compared(work: str, peer: str, pairs: list[tuple[Run, Run]]) -> list[str]:
    ours, theirs = zip(*pairs)
    return [work, summary(ours), peer, summary(theirs), f"{median(theirs) / median(ours):.1f}"]


def peers(binary: Path, frames: Path) -> None:
    frame = Frame(frames, 100_000)
    with fresh_store(binary) as loadpath:
        inspections = [(loadpath.run("inspect", frame.path), frame.peer("count_orphans.py")) for _ in range(2 * RUNS + 1)]
        assert json.loads(inspections[0][0].output)["counts"]["orphans"] == frame.orphans
        cold = frame.check(loadpath, frame.path, "--model", "cold")
        server = loadpath.server()
        loads = [(frame.ingest(loadpath, f"load-{i}"), frame.peer("load.py", server["uri"], server["passwordFile"]))
                 for i in range(RUNS + 1)][1:]  # the first pair warms the server for both
        checks = [(frame.check(loadpath, frame.path, "--model", f"check-{i}"),
                   run(sys.executable, "-m", "ifcopenshell.validate", frame.path, statuses=(0, 1, 255))) for i in range(RUNS)]
        print(f"The frame of {frame}:\n")
        table(["Work", "loadpath", "Peer", "Peer's time", "Times faster"], [
            compared("`inspect`", "IfcOpenShell: open, count orphans", inspections),
            compared("`ingest`", "IfcOpenShell and the Python driver", loads),
            compared("`check FILE`", "`ifcopenshell.validate`", checks),
        ])
        table(["Work", "Time"], [
            ["`check FILE` with a new local database to create and start", summary([cold])],
            ["All rules, once loaded", summary([frame.check(loadpath, "cold") for _ in range(RUNS)])],
            ["`ingest` of an unchanged file", summary([loadpath.run("ingest", frame.path, "--model", "cold") for _ in range(RUNS)])],
            *queries(loadpath, frame, "cold"),
            ["`delete`", summary([loadpath.run("delete", f"load-{i}", "--yes") for i in range(RUNS)])],
        ])


def queries(loadpath: Loadpath, frame: Frame, model: str) -> list[list[str]]:
    top = f"M{frame.truth['counts']['members'] - 10}"
    rows = []
    for name, *params in (["load-path", f"item={top}"], ["shortest-path", "from=M1", f"to={top}"],
                          ["neighbors", f"item={top}", "depth=20"], ["critical"], ["quantities"], ["in-box", "from=0,0,0", "to=30,30,30"]):
        runs = [loadpath.run("query", name, "--model", model, *(f"--param={p}" for p in params)) for _ in range(RUNS)]
        rows.append([f"`query {name}` ({len(json.loads(runs[0].output)['rows']):,} rows)", summary(runs)])
    return rows


def scale(binary: Path, frames: Path) -> None:
    small, large = Frame(frames, 100_000), Frame(frames, 1_000_000)
    with fresh_store(binary) as loadpath:
        loads = [small.ingest(loadpath, f"small-{i}") for i in range(RUNS + 1)][1:]
        checks = [small.check(loadpath, "small-0") for _ in range(RUNS + 1)][1:]
        measured = ((small, loads, checks), (large, [large.ingest(loadpath, "large")], [large.check(loadpath, "large")]))
    table(["Frame", "`ingest`", "Times as long", "Peak memory / file", "All rules"], [
        [str(frame), summary(runs), f"{median(runs) / median(loads):.1f}", f"{peak(runs) / frame.size:.1f}", summary(rules)]
        for frame, runs, rules in measured
    ])


def many(binary: Path, frames: Path) -> None:
    frame, rows, stored = Frame(frames, 1_000), [], 0
    with fresh_store(binary) as loadpath:
        for others in (0, 50, 1000):
            folder = loadpath.home / f"to-{others}"
            folder.mkdir()
            for i in range(stored, others):
                (folder / f"other-{i}.ifc").symlink_to(frame.path.resolve())
            bulk = f"{loadpath.run('ingest', folder).seconds:.0f} s for {others - stored}" if others else ""
            stored = others
            loadpath.run("db", "stop")  # writes everything out, and gives each row a server that is equally warm
            disk = sum(f.stat().st_blocks * 512 for f in loadpath.home.glob("**/databases/neo4j/**/*") if f.is_file())
            runs = []
            for _ in range(30):
                runs.append(frame.check(loadpath, frame.path, "--model", "probe"))
                loadpath.run("delete", "probe", "--yes")
            memory = int(subprocess.check_output(["ps", "-o", "rss=", "-p", str(loadpath.server()["pid"])])) * 1024
            rows.append([f"{others:,}", summary(runs[15:]), f"{disk / MB:,.0f} MB", f"{memory / MB:,.0f} MB", bulk])
    print(f"Models of {frame} each:\n")
    table(["Others stored", "`check FILE`", "Store on disk", "Server's memory", "Bulk `ingest`"], rows)


if __name__ == "__main__":
    sections = {"peers": peers, "scale": scale, "many": many}
    if len(sys.argv) < 3 or not set(sys.argv[3:]) <= set(sections):
        raise SystemExit(__doc__)
    for section in sys.argv[3:] or sections:
        sections[section](Path(sys.argv[1]).resolve(), Path(sys.argv[2]))
