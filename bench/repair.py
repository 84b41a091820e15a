"""Measure `repair` on frames that lost a third of their links, and on the ETABS tower if LOADPATH_CORPUS has it.

usage: repair.py BINARY FRAMES
"""
import json
import os
import random
import sys
import tempfile
from pathlib import Path

from measure import Run, median, run, summary, table, telling_steal

RUNS = 3
SIZES = (10_000, 30_000, 100_000)
TOWER = "sa-etabs17-building02-ifc4.ifc"
HERE = Path(__file__).parent


def stripped(frames: Path, size: int) -> Path:
    path = frames / f"frame-{size}-stripped.ifc"
    if not path.exists():
        frames.mkdir(parents=True, exist_ok=True)
        whole, part, chance = path.with_suffix(".whole"), path.with_suffix(".part"), random.Random(size)
        run(sys.executable, "-B", HERE / "frame.py", whole, size)
        with whole.open() as lines, part.open("w") as out:
            out.writelines(line for line in lines if "=IFCRELCONNECTSSTRUCTURALMEMBER(" not in line or chance.random() >= 1 / 3)
        whole.unlink()
        part.rename(path)
    return path


def measure(binary: Path, name: str, path: Path, out: Path) -> list[str]:
    ours: list[Run] = [run(binary, "repair", path, "--output", out) for _ in range(RUNS)]
    edits = len(json.loads(run(binary, "repair", path, "--dry-run", "--format", "json").output)["edits"])
    assert edits > 0 and not json.loads(run(binary, "repair", out, "--dry-run", "--format", "json").output)["edits"]
    members = json.loads(run(binary, "inspect", path, "--format", "json").output)["counts"]["members"]
    copy = run(sys.executable, "-B", HERE / "peers" / "copy_file.py", path, out)
    return [name, f"{members:,}", f"{edits:,}", summary(ours), f"{1e6 * median(ours) / members:.0f}", summary([copy])]


def main(binary: Path, frames: Path) -> None:
    models = [("Frame", stripped(frames, size)) for size in SIZES]
    if (tower := Path(os.environ.get("LOADPATH_CORPUS", ""), TOWER)).exists():
        models.insert(0, ("ETABS tower", tower))
    else:
        print(f"The tower is left out: LOADPATH_CORPUS names no folder with {TOWER}.\n")
    with tempfile.TemporaryDirectory() as folder:
        rows = [measure(binary, name, path, Path(folder, "out.ifc")) for name, path in models]
    table(["Model", "Members", "Edits", "`repair`", "µs a member", "IfcOpenShell, only opening and writing it"], rows)


if __name__ == "__main__":
    if len(sys.argv) != 3:
        raise SystemExit(__doc__)
    with telling_steal():
        main(Path(sys.argv[1]).resolve(), Path(sys.argv[2]))
