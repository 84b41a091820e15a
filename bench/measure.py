"""Run commands, and take their wall time and peak memory."""
import contextlib
import dataclasses
import json
import os
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator, Sequence
from pathlib import Path

MB = 1e6


@dataclasses.dataclass
class Run:
    seconds: float
    peak: int  # resident bytes
    output: str


def run(*command: object, env: dict[str, str] | None = None, statuses: Sequence[int] = (0,)) -> Run:
    with tempfile.TemporaryFile("w+") as out, tempfile.TemporaryFile("w+") as err:
        began = time.perf_counter()
        process = subprocess.Popen([str(part) for part in command], stdout=out, stderr=err, env=env)
        _, status, usage = os.wait4(process.pid, 0)
        seconds = time.perf_counter() - began
        process.returncode = os.waitstatus_to_exitcode(status)
        out.seek(0)
        err.seek(0)
        if process.returncode not in statuses:
            raise SystemExit(f"{process.args} exited with {process.returncode}: {err.read()[-2000:]}")
        return Run(seconds, usage.ru_maxrss * (1 if sys.platform == "darwin" else 1024), out.read())


def median(runs: Sequence[Run]) -> float:
    return statistics.median(r.seconds for r in runs)


def peak(runs: Sequence[Run]) -> int:
    return max(r.peak for r in runs)


def summary(runs: Sequence[Run]) -> str:
    times = [r.seconds for r in runs]
    spread = f" ({min(times):.2f} to {max(times):.2f})" if len(runs) > 1 else ""
    return f"{median(runs):.2f} s{spread}, {peak(runs) / MB:,.0f} MB"


def table(header: Sequence[str], rows: Sequence[Sequence[str]]) -> None:
    for row in (header, ["---"] * len(header), *rows):
        print("| " + " | ".join(row) + " |")
    print(flush=True)


class Loadpath:
    """The binary, with a local database of its own and none of the user's settings."""

    def __init__(self, binary: Path, home: Path) -> None:
        self.binary, self.home = binary, home
        (home / "empty.yaml").touch()
        self.env = {k: v for k, v in os.environ.items() if not k.startswith("LOADPATH_")}
        self.env |= {"LOADPATH_HOME": str(home), "LOADPATH_CONFIG": str(home / "empty.yaml")}

    def run(self, *args: object) -> Run:
        return run(self.binary, *args, "--format", "json", env=self.env, statuses=(0, 1))

    def server(self) -> dict:
        return json.loads(self.run("db", "start").output)


@contextlib.contextmanager
def telling_steal() -> Iterator[None]:
    """Says how much CPU time a Linux guest lost to its host, since that spoils a measurement unseen."""
    stat = Path("/proc/stat")

    def ticks() -> list[int]:
        return [int(n) for n in stat.read_text().split()[1:9]] if stat.exists() else []

    before = ticks()
    yield
    if spent := [now - then for now, then in zip(ticks(), before)]:
        print(f"The host took {spent[-1] / sum(spent):.0%} of the CPU time.\n", flush=True)


@contextlib.contextmanager
def fresh_store(binary: Path) -> Iterator[Loadpath]:
    with tempfile.TemporaryDirectory() as home, telling_steal():
        loadpath = Loadpath(binary, Path(home))
        try:
            yield loadpath
        finally:
            loadpath.run("db", "stop")
