"""The largest algorithms of benchmarks/ that `check` decides, against the outcomes that they must have.

usage: reach.py FREEZEVM
"""

import itertools
import sys
from pathlib import Path

from running import outcomes_of, run

ALGORITHMS = Path(__file__).resolve().parents[2] / "benchmarks" / "Algorithms.java"

# Each thread gets a number, and no two the same. A seqlock's reader sees nothing, or all of one write.
EXPECTED = {
    "Treiber8": itertools.permutations(range(1, 9)),
    "Ticket8": itertools.permutations(range(1, 9)),
    "Queue6": itertools.permutations(range(1, 7)),
    "Reentrant4": itertools.permutations(range(1, 5)),
    "Seqlock8": itertools.product([0], [0, 1, 3, 5, 7], repeat=4),
}


def main(freezevm: str) -> int:
    failed = 0
    for name, test in run(freezevm, "check", ALGORITHMS, "--time-limit=400", [f"Algorithms.{each}" for each in EXPECTED]).items():
        wanted = {", ".join(map(str, outcome)) for outcome in EXPECTED[name.split(".")[1]]}
        wrong = wanted ^ set(outcomes_of(test))
        if test["verdict"] != "ok" or wrong:
            failed += 1
            print(f"{name}: {test['verdict']}, and {len(wrong)} outcomes missing or extra: {sorted(wrong)[:5]}")
    return 1 if failed else 0


if __name__ == "__main__":
    sys.exit(main(sys.argv[1]))
