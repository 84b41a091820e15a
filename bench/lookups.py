"""Measure item look-ups over HTTP beside the same statement over Bolt.

usage: lookups.py BINARY FRAMES BOLTLOAD
"""
import contextlib
import json
import re
import statistics
import subprocess
import sys
import time
from collections.abc import Iterator
from pathlib import Path

from measure import Loadpath, fresh_store, run, table
from run import HERE, RUNS, Frame

CONNECTIONS, SECONDS = 16, 10
WARM_UPS = 3  # on two busy cores, Java compiles for about two minutes


@contextlib.contextmanager
def serving(loadpath: Loadpath) -> Iterator[str]:
    """Serves with the default settings, so every request is logged."""
    log = loadpath.home / "serve.log"
    with log.open("w") as sink:
        server = subprocess.Popen([loadpath.binary, "serve", "--listen", "127.0.0.1:0"], env=loadpath.env, stderr=sink)
    try:
        while not (address := re.search(r"Serving on (\S+)\n", log.read_text())):
            assert server.poll() is None, log.read_text()
            time.sleep(0.05)
        yield address[1]
    finally:
        server.terminate()
        server.wait()


class Target:
    """A loaded frame, whose members and connections are asked for at random."""

    def __init__(self, loadpath: Loadpath, frame: Frame) -> None:
        self.frame, self.model, self.server = frame, frame.path.stem, loadpath.server()
        frame.ingest(loadpath, self.model)
        statement = "MATCH (i:Item {rev: $rev}) WHERE i.id IS NOT NULL AND (i:Member OR i:Connection) RETURN $rev, collect(i.id)"
        self.rev, ids = json.loads(loadpath.run("cypher", statement, "--model", self.model).output)["rows"][0]
        self.ids = loadpath.home / f"{self.model}.json"
        self.ids.write_text(json.dumps(ids))

    def http(self, address: str) -> dict[str, float]:
        output = run("wrk", "-t1", f"-c{CONNECTIONS}", f"-d{SECONDS}", "--timeout", "60", "-s", HERE / "lookups.lua",
                     f"{address}/v1/models/{self.model}/items/", "--", self.ids).output
        result = json.loads(output.splitlines()[-1])
        assert result["errors"] == 0, output
        return result

    def bolt(self, boltload: str) -> dict[str, float]:
        return json.loads(run(boltload, self.server["uri"], self.server["passwordFile"], self.rev, self.ids, CONNECTIONS, SECONDS).output)


def row(target: Target, pairs: list[tuple[dict[str, float], dict[str, float]]]) -> list[str]:
    http, bolt = ({key: statistics.median(result[key] for result in results) for key in ("rate", "p99")} for results in zip(*pairs))
    cells = [f"{side['rate']:,.0f}/s, p99 {side['p99'] * 1000:.1f} ms" for side in (http, bolt)]
    return [str(target.frame), *cells, f"{http['rate'] / bolt['rate']:.2f}"]


def main(binary: Path, frames: Path, boltload: str) -> None:
    with fresh_store(binary) as loadpath:
        targets = [Target(loadpath, Frame(frames, members)) for members in (1_000, 100_000)]
        with serving(loadpath) as address:
            rounds = [[(t.http(address), t.bolt(boltload)) for t in targets] for _ in range(WARM_UPS + RUNS)][WARM_UPS:]
    table(["Frame", "HTTP", "Bolt", "HTTP / Bolt"], [row(target, pairs) for target, pairs in zip(targets, zip(*rounds))])


if __name__ == "__main__":
    if len(sys.argv) != 4:
        raise SystemExit(__doc__)
    main(Path(sys.argv[1]).resolve(), Path(sys.argv[2]), sys.argv[3])
