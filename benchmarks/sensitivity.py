#!/usr/bin/env python3
"""How often `freezevm bench`, with its defaults, finds 5% and calls twins different.

    benchmarks/sensitivity.py build/freezevm [--runs 20] [--busy]

The benchmark makes one object with a final field among many without. Their number is first tuned
until a full fence at that one freeze costs 5%. Each run then compares a configuration with its twin
and with the full fence.
"""

import argparse
import json
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from typing import Any

SOURCE = """
import org.openjdk.jmh.annotations.*;

@State(Scope.Thread)
public class Diluted {
    static class Plain { long a, b; Plain(long v) { a = b = v; } }
    static class Frozen { final long a, b; Frozen(long v) { a = b = v; } }

    @Param("1") int plain;
    long value = 42;
    Object published;

    @Benchmark
    public void make() {
        for (int i = 0; i < plain; i++) published = new Plain(value);
        published = new Frozen(value);
    }
}
"""
WANTED = 0.05
TUNING_STEPS = 4


def bench(program: str, source: Path, plain: int, *options: str) -> list[dict[str, Any]]:
    command = [program, "bench", "--json", str(source), "-p", f"plain={plain}", *options]
    output = subprocess.run(command, check=True, stdout=subprocess.PIPE, text=True).stdout
    return list(json.loads(output)["results"])


def tune(program: str, source: Path) -> int:
    """The fence's share falls about as the number of objects grows."""
    plain = 8
    for _ in range(TUNING_STEPS):
        ratio = bench(program, source, plain, "--barrier=storestore,full", "--processes=60",
                      "--time=2.4")[1]["ratio"]
        print(f"{plain} plain objects: {ratio:.3f}", flush=True)
        step = min(max((ratio - 1) / WANTED, 0.5), 4)
        plain = max(round((plain + 1) * step) - 1, 0)
    return plain


def measure(program: str, source: Path, plain: int, runs: int) -> None:
    twins, fences = [], []
    start = time.monotonic()
    for _ in range(runs):
        _, twin, fence = bench(program, source, plain, "--barrier=storestore,storestore,full")
        print(*(f"{row['ratio']:.3f} {row['difference']} ({len(row['samples'])} rounds)"
                for row in (twin, fence)), sep="; ", flush=True)
        twins.append(twin)
        fences.append(fence)
    print(f"A run took {(time.monotonic() - start) / runs:.1f} s.")
    print(f"A ratio of {statistics.median(row['ratio'] for row in fences):.3f} was found in "
          f"{sum(row['difference'] == 'slower' for row in fences)} of {runs} runs.")
    print(f"Twins were called different in "
          f"{sum(row['difference'] in ('slower', 'faster') for row in twins)} of {runs}.")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("program")
    parser.add_argument("--runs", type=int, default=20)
    parser.add_argument("--plain", type=int, help="the number of plain objects, if it is known")
    parser.add_argument("--busy", action="store_true", help="keep another core busy")
    arguments = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder:
        source = Path(folder, "Diluted.java")
        source.write_text(SOURCE)
        plain = tune(arguments.program, source) if arguments.plain is None else arguments.plain
        print(f"--plain {plain}")
        load = subprocess.Popen([sys.executable, "-c", "while True: pass" if arguments.busy else ""])
        try:
            measure(arguments.program, source, plain, arguments.runs)
        finally:
            load.kill()
            load.wait()


if __name__ == "__main__":
    main()
