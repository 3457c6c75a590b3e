"""Every outcome of a real run, on `java` and on freezevm, must be one that `check` lists for this machine.

It runs the generators' programs on both libraries, and with --suite those of the differential suite.
Which outcomes a run gives is a matter of luck, but no luck can fail the test.
"""

import argparse
import platform
import random
import subprocess
import sys
import tempfile
from collections import Counter
from pathlib import Path

import straight_line
import threaded
from campaign import Report, outcomes_of, parser_for, reports_of
from interleaver import behaviour_of

HERE = Path(__file__).resolve().parent
sys.path.append(str(HERE.parent.parent / "programs"))
import differential  # noqa: E402

MODEL = "armv8" if platform.machine() == "aarch64" else "x86-tso"
RUNS_ON_JAVA = 10


class Comparison:
    def __init__(self, options: argparse.Namespace) -> None:
        self.options = options
        self.tally: Counter[str] = Counter()

    def check(self, *arguments: str) -> dict[str, Report]:
        return reports_of([self.options.freezevm, "check", f"--model={MODEL}", "--against=none",
                           *self.options.flags.split(), *arguments])

    def hold(self, seen: set[str], report: Report, where: str) -> None:
        if "reason" in report:
            self.tally["undecided"] += 1
            return
        self.tally.update(runs=1, outcomes=len(seen))
        if unlisted := seen - outcomes_of(report):
            self.tally["failed"] += 1
            print(f"{report['name']}, {report['library']} library: {where} gives {sorted(unlisted)}, which is not listed")

    def on_freezevm(self, path: Path, library: str) -> dict[str, Report]:
        listed = self.check(f"--library={library}", "--time-limit=5", str(path))
        sampled = reports_of([self.options.freezevm, "stress", f"--library={library}", "--time=0.01", str(path)])
        for name, report in sampled.items():
            self.hold(outcomes_of(report), listed[name], "freezevm")
        return listed

    def straight_line_tests(self, seeds: range, folder: Path) -> None:
        source = folder / "Tests.j"
        source.write_text("".join([straight_line.PRELUDE, *(
            straight_line.source_of(f"S{seed}", straight_line.test_of(seed, has_plain=True)) for seed in seeds)]))
        for library in ("small", "jdk"):
            self.on_freezevm(source, library)

    def threaded_programs(self, seeds: range, folder: Path) -> None:
        drawn = {f"T{seed}": threaded.draw(random.Random(seed), racy=False) for seed in seeds}
        programs = {name: program for name, program in drawn.items() if can_run(program)}
        source, classes = folder / "Programs.java", folder / "classes"
        source.write_text("".join([threaded.PRELUDE, *(threaded.source_of(*each) for each in programs.items())]))
        subprocess.run([*differential.JAVAC, "-d", str(classes), str(source)], check=True)
        subprocess.run([*differential.JAVAC, "-d", str(folder), str(HERE / "RunMany.java")], check=True)
        lines = subprocess.run([*differential.JAVA, "-cp", str(folder), "RunMany", str(classes), str(RUNS_ON_JAVA), *programs],
                               stdout=subprocess.PIPE, text=True, check=True).stdout.splitlines()
        seen: dict[str, set[str]] = {name: set() for name in programs}
        for name, *printed in map(str.split, lines):
            seen[name].add("\n".join(printed))
        for name, program in programs.items():
            self.hold(seen[name], {"name": name, "library": "no", "outcomes": [
                {"id": outcome} for outcome in behaviour_of(program).outcomes]}, "java, against the interleaver,")
        for library in ("small", "jdk"):
            for name, report in self.on_freezevm(classes, library).items():
                self.hold(seen[name], report, "java")

    def differential_suite(self, work: Path) -> None:
        """That suite shows that freezevm prints what `java` does, so one recorded output stands for both."""
        for program in differential.programs(""):
            printed, _, code = (work / f"{program.stem}.expected").read_bytes().decode().rpartition("\nexit code ")
            if code.strip() != "0" or differential.directive(program, "flags"):
                continue
            alike = "jdk" not in program.parts[-2:] and not differential.directive(program, "varies")
            for library in ("small", "jdk") if alike else ("jdk",):
                report = self.check(f"--library={library}", "--engine=interp", f"--time-limit={self.options.time_limit}",
                                    "-cp", str(work / "classes"), program.stem)[program.stem]
                self.hold({printed.removesuffix("\n")}, report, "java")


def can_run(program: threaded.Program) -> bool:
    """It must end and leave no daemon spinning. An interrupt may wake a later `park`, which `check` leaves out."""
    kinds = threaded.kinds_in(program)
    if {"park", "interrupt"} <= kinds or (program.daemons and kinds & {"spin", "await"}):
        return False
    return not behaviour_of(program).hangs


def main() -> int:
    parser = parser_for(__doc__, count=20)
    parser.add_argument("--suite", type=Path, metavar="WORK", help="the folder that differential.py has prepared")
    parser.add_argument("--time-limit", default="1", metavar="SECONDS", help="for each program of the suite")
    options = parser.parse_args()
    comparison = Comparison(options)
    seeds = range(options.first, options.first + options.count)
    if options.suite:
        comparison.differential_suite(options.suite)
    else:
        with tempfile.TemporaryDirectory() as folder:
            comparison.straight_line_tests(seeds, Path(folder))
            comparison.threaded_programs(seeds, Path(folder))
    tally = comparison.tally
    print(f"{tally['runs']} comparisons of {tally['outcomes']} outcomes: {tally['failed']} failed;",
          f"{tally['undecided']} more had no verdict to be held against")
    too_few = tally["runs"] == 0 or (not options.suite and tally["undecided"] > tally["runs"] / 3)
    return 1 if tally["failed"] or too_few else 0


if __name__ == "__main__":
    sys.exit(main())
