"""Holds `freezevm check` against a table of expected outcomes.

usage: check_table.py FREEZEVM TESTS.java

The table is TESTS.json. A row names a test and flags, and says that its outcomes are `exactly` a
set, lie `within` one, or that it `has` each of some.
"""

import json
import subprocess
import sys
from pathlib import Path
from typing import Any


def outcomes_by_test(program: str, source: Path, flags: str) -> dict[str, set[str]]:
    command = [program, "check", "--json", "--library=small", *flags.split(), str(source)]
    run = subprocess.run(command, capture_output=True, text=True, check=False)
    if run.returncode not in (0, 1, 3):
        sys.exit(f"{flags}: exit {run.returncode}\n{run.stderr}")
    return {
        test["name"].split(".")[-1]: {outcome["id"] for outcome in test["outcomes"]}
        for test in json.loads(run.stdout)["tests"]
        if "reason" not in test
    }


def fault(row: dict[str, Any], seen: set[str] | None) -> str:
    if seen is None:
        return "not checked to the end"
    missing = set(row.get("exactly") or row.get("has") or []) - seen
    extra = seen - set(row.get("exactly") or row.get("within") or seen)
    return f"missing {sorted(missing)}, unexpected {sorted(extra)}" if missing or extra else ""


def main(program: str, source: Path) -> int:
    rows = json.loads(source.with_suffix(".json").read_text())
    reports = {flags: outcomes_by_test(program, source, flags) for flags in {r["flags"] for r in rows}}
    failed = 0
    for row in rows:
        if why := fault(row, reports[row["flags"]].get(row["test"])):
            failed += 1
            print(f"{row['test']} {row['flags']}: {why}")
    print(f"{len(rows) - failed} rows passed, {failed} failed")
    return 1 if failed or not rows else 0


if __name__ == "__main__":
    sys.exit(main(sys.argv[1], Path(sys.argv[2])))
