#!/usr/bin/env python3
"""How often `freezevm bench`, with its defaults, finds 5% and calls twins different.

    benchmarks/sensitivity.py build/freezevm [--runs 20] [--busy]

An operation makes a thousand objects, and a stretch of them have final fields. Its length is first
tuned until full fences there cost 5%. Scattered fences would not do, since a lone one hides behind
other work. Each run then compares a configuration with its twin and with the full fences.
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

    @Param("1") int frozen;
    long value = 42;
    Object published;

    @Benchmark
    public void make() {
        for (int i = frozen; i < 1000; i++) published = new Plain(value);
        for (int i = 0; i < frozen; i++) published = new Frozen(value);
    }
}
"""
WANTED = 0.05


def bench(program: str, source: Path, frozen: int, *options: str) -> list[dict[str, Any]]:
    command = [program, "bench", "--json", str(source), "-p", f"frozen={frozen}", *options]
    output = subprocess.run(command, check=True, stdout=subprocess.PIPE, text=True).stdout
    return list(json.loads(output)["results"])


def tune(program: str, source: Path) -> int:
    """The cost is in proportion to the stretch. It is measured where it is large, and so sure."""
    frozen = 1000
    for wanted in 3 * WANTED, WANTED:
        ratio = bench(program, source, frozen, "--barrier=storestore,full", "--processes=80",
                      "--time=3.2")[1]["ratio"]
        print(f"{frozen} objects with final fields: {ratio:.3f}", flush=True)
        if ratio < 1 + WANTED:
            sys.exit("a full fence costs too little here, or the machine is too busy")
        frozen = min(round(frozen * wanted / (ratio - 1)), 1000)
    return frozen


def measure(program: str, source: Path, frozen: int, runs: int) -> None:
    twins, fences = [], []
    start = time.monotonic()
    for _ in range(runs):
        _, twin, fence = bench(program, source, frozen, "--barrier=storestore,storestore,full")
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
    parser.add_argument("--frozen", type=int, help="the length of the stretch, if it is known")
    parser.add_argument("--busy", action="store_true", help="keep another core busy")
    arguments = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder:
        source = Path(folder, "Diluted.java")
        source.write_text(SOURCE)
        frozen = arguments.frozen or tune(arguments.program, source)
        print(f"--frozen {frozen}")
        work = "while True: pass" if arguments.busy else ""
        load = subprocess.Popen([sys.executable, "-c", work])
        try:
            measure(arguments.program, source, frozen, arguments.runs)
        finally:
            load.kill()
            load.wait()


if __name__ == "__main__":
    main()
