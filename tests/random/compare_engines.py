"""Generates random programs, and checks that compiled code does what the interpreter does.

    compare_engines.py --work DIR --seeds 100 150 build/freezevm

Each seed's source stays in DIR, and `Main SEED` there runs it alone.
"""

import argparse
import shutil
import subprocess
import sys
from pathlib import Path

from generator import ROUTINES, generate

JAVAC = ["javac", "-J-XX:TieredStopAtLevel=1", "-J-XX:+UseSerialGC", "--release", "17", "-nowarn"]
HANG_SECONDS = 600
CONFIGURATIONS = [
    "--engine=jit",
    "--engine=tiered",
    "--engine=jit --hoist-finals --propagate-equality --freeze=publish --schedule=eager",
    "--engine=tiered --hoist-finals --freeze=minimal --collect-every=1m",
]


def main_class(seeds: range) -> str:
    calls = "".join(f'        if (all || args[0].equals("{seed}")) Random{seed}.run();\n'
                    for seed in seeds)
    return ("class Main {\n    public static void main(String[] args) {\n"
            f"        boolean all = args.length == 0;\n{calls}    }}\n}}\n")


def build(seeds: range, work: Path) -> None:
    shutil.rmtree(work / "classes", ignore_errors=True)
    work.mkdir(parents=True, exist_ok=True)
    sources = {work / f"Random{seed}.java": generate(seed) for seed in seeds}
    sources[work / "Main.java"] = main_class(seeds)
    for path, text in sources.items():
        path.write_text(text)
    world = Path(__file__).with_name("World.java")
    subprocess.run([*JAVAC, "-d", work / "classes", world, *sources], check=True)


def digests(freezevm: str, options: str, work: Path) -> list[str]:
    """One line for each routine that ran."""
    command = [freezevm, "run", *options.split(), "--verify-ir", "-cp", f"{work}/classes", "Main"]
    done = subprocess.run(command, stdout=subprocess.PIPE, text=True, timeout=HANG_SECONDS,
                          check=False)
    lines = done.stdout.splitlines()
    if done.returncode != 0:
        sys.exit(f"{' '.join(command)} ended with {done.returncode} after {lines[-1:]}")
    return lines


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__,
                                     formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--work", type=Path, required=True, help="folder for sources and classes")
    parser.add_argument("--seeds", type=int, nargs=2, required=True, metavar=("FIRST", "END"))
    parser.add_argument("freezevm")
    options = parser.parse_args()
    seeds = range(*options.seeds)
    build(seeds, options.work)
    expected = digests(options.freezevm, "--engine=interp", options.work)
    differences = 0
    for configuration in CONFIGURATIONS:
        actual = digests(options.freezevm, configuration, options.work)
        for _, wanted, got in zip(range(len(seeds) * ROUTINES), expected, actual, strict=True):
            if wanted != got:
                print(f"{wanted.split()[0]} differs with {configuration}")
                differences += 1
    print(f"{len(expected)} routines in {len(CONFIGURATIONS)} configurations: {differences} differ")
    return 1 if differences else 0


if __name__ == "__main__":
    sys.exit(main())
