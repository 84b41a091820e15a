"""Repair files, and check that IfcOpenShell opens each result and finds no more wrong with it than before.

usage: validate.py [--rules] BINARY FILE_OR_FOLDER...

With --rules the schema's WHERE rules are run too, which takes several times as long.
"""
import collections
import json
import re
import subprocess
import sys
import tempfile
import zipfile
from pathlib import Path

import ifcopenshell
import ifcopenshell.validate


def complaints(path: Path, rules: bool) -> collections.Counter[str]:
    """Counts what the validator says by kind, so that one fault mended cannot hide another brought in."""
    logger = ifcopenshell.validate.json_logger()
    ifcopenshell.validate.validate(str(path), logger, express_rules=rules)
    return collections.Counter(str(entry.get("attribute") or re.sub(r"\d+", "", entry["message"])[:80]) for entry in logger.statements)


def as_step(path: Path, folder: Path) -> Path | None:
    """The validator reads only plain STEP, so ifcXML has no count from before."""
    if zipfile.is_zipfile(path):
        with zipfile.ZipFile(path) as archive:
            models = [name for name in archive.namelist() if name.lower().endswith(".ifc")]
            return Path(archive.extract(models[0], folder)) if models else None
    return None if path.suffix.lower() == ".ifcxml" else path


def relabelled(path: Path, folder: Path) -> Path:
    """IfcOpenShell has no schema before IFC2X3, and opens neither such a file nor its repair under the old name."""
    copy = folder / f"relabelled-{path.name}"
    copy.write_bytes(re.sub(rb"'IFC2X2?_FINAL'", b"'IFC2X3'", path.read_bytes(), count=1))
    return copy


def check(binary: str, path: Path, folder: Path, rules: bool) -> tuple[bool, str]:
    out = folder / "repaired.ifc"
    done = subprocess.run([binary, "repair", path, "--output", out, "--format", "json"], capture_output=True, text=True)
    if done.returncode != 0:
        return done.returncode == 2, "refused: " + done.stderr.strip()
    edits, original = len(json.loads(done.stdout)["edits"]), as_step(path, folder)
    if original and edits == 0:
        return original.read_bytes() == out.read_bytes(), "no edits, so it must be the same bytes"
    ifcopenshell.open(str(out := relabelled(out, folder)))
    after = complaints(out, rules)
    if not original:
        return True, f"{edits} edits; written as STEP, with {after.total()} complaints"
    before = complaints(relabelled(original, folder), rules)
    more = after - before
    return not more, f"{edits} edits; {before.total()} complaints before, {after.total()} after" + (f"; new: {dict(more)}" if more else "")


def main(arguments: list[str]) -> int:
    rules = "--rules" in arguments
    binary, *places = [argument for argument in arguments if argument != "--rules"]
    paths = [path for place in map(Path, places) for path in (sorted(place.glob("*.ifc*")) if place.is_dir() else [place])]
    wrong = 0
    for path in paths:
        with tempfile.TemporaryDirectory() as folder:
            right, words = check(binary, path, Path(folder), rules)
        wrong += not right
        if not right or not words.startswith("no edits"):
            print(f"{'ok   ' if right else 'WRONG'} {path.name}: {words}", flush=True)
    print(f"{len(paths) - wrong} of {len(paths)} right")
    return int(wrong > 0 or not paths)


if __name__ == "__main__":
    if len(sys.argv) < 3:
        raise SystemExit(__doc__)
    sys.exit(main(sys.argv[1:]))
