"""What the oracles' drivers share: their options, batches of programs in one process, and shrinking."""

import argparse
import json
import subprocess
import sys
import tempfile
from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Sequence
from pathlib import Path
from typing import Any, Protocol

Report = dict[str, Any]
UNDECIDED = "undecided"
BATCH = 1000


class Oracle(Protocol):
    suffix: str  # Of its source files.

    def settings(self, seed: int) -> str:
        """The options of `check` for this seed."""

    def program(self, seed: int, flags: str) -> Any: ...

    def source(self, programs: dict[str, Any]) -> str: ...

    def faults(self, programs: list[Any], reports: list[Report], flags: str) -> list[str | None]:
        """For each program None, UNDECIDED, or what is wrong, as "KIND: details"."""

    def smaller(self, program: Any) -> Iterable[Any]: ...

    def describe(self, program: Any) -> str: ...


def parser_for(description: str | None, count: int) -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(description=description, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("freezevm")
    parser.add_argument("--first", type=int, default=0, help="the first seed")
    parser.add_argument("--count", type=int, default=count)
    parser.add_argument("--flags", default="", help="more options for check, as in --flags=--no-reductions")
    parser.add_argument("--shrink", type=int, default=2, metavar="N", help="how many disagreements to shrink")
    parser.add_argument("--save", type=Path, metavar="FOLDER", help="where to write the shrunk programs")
    return parser


def reports_of(command: Sequence[str]) -> dict[str, Report]:
    done = subprocess.run([*command, "--json"], capture_output=True, text=True, check=False)
    if done.returncode not in (0, 1, 3):
        sys.exit(f"{' '.join(command)}: exit {done.returncode}\n{done.stderr}")
    return {test["name"]: test for test in json.loads(done.stdout)["tests"]}


def outcomes_of(report: Report) -> set[str]:
    return {outcome["id"] for outcome in report["outcomes"]}


def difference(listed: set[str], needed: set[str], allowed: set[str]) -> str | None:
    if needed - listed:
        return f"missing: {sorted(needed - listed)[:6]}"
    return f"extra: {sorted(listed - allowed)[:6]}" if listed - allowed else None


def batches(seeds: Iterable[int], settings: Callable[[int], str]) -> Iterator[tuple[str, list[int]]]:
    groups: dict[str, list[int]] = {}
    for seed in seeds:
        flags = settings(seed)
        groups.setdefault(flags, []).append(seed)
        if len(groups[flags]) == BATCH:
            yield flags, groups.pop(flags)
    yield from groups.items()


class Campaign:
    def __init__(self, oracle: Oracle, options: argparse.Namespace) -> None:
        self.oracle, self.options = oracle, options

    def judge(self, programs: list[Any], flags: str) -> tuple[list[str | None], list[Report]]:
        named = {f"P{i}": program for i, program in enumerate(programs)}
        with tempfile.TemporaryDirectory() as folder:
            source = Path(folder, "Programs" + self.oracle.suffix)
            source.write_text(self.oracle.source(named))
            by_name = reports_of([self.options.freezevm, "check", "--against=none", "--time-limit=5", *flags.split(),
                                  *self.options.flags.split(), folder])
        reports = [by_name[name] for name in named]
        return self.oracle.faults(programs, reports, flags), reports

    def shrink(self, program: Any, fault: str, flags: str) -> tuple[Any, str]:
        while candidates := list(self.oracle.smaller(program)):
            alike = [(candidate, found) for candidate, found in zip(candidates, self.judge(candidates, flags)[0])
                     if found and found.split(":")[0] == fault.split(":")[0]]
            if not alike:
                break
            program, fault = min(alike, key=lambda pair: len(self.oracle.describe(pair[0])))
        return program, fault

    def show(self, seed: int, program: Any, fault: str, flags: str) -> None:
        program, fault = self.shrink(program, fault, flags)
        print(f"  shrunk, {fault}", *self.oracle.describe(program).splitlines(), sep="\n    ", flush=True)
        if self.options.save:
            self.options.save.mkdir(parents=True, exist_ok=True)
            (self.options.save / f"Seed{seed}{self.oracle.suffix}").write_text(self.oracle.source({f"Seed{seed}": program}))

    def run(self) -> int:
        tally: Counter[str] = Counter()
        seeds = range(self.options.first, self.options.first + self.options.count)
        for flags, batch in batches(seeds, self.oracle.settings):
            programs = [self.oracle.program(seed, flags) for seed in batch]
            for seed, program, fault, report in zip(batch, programs, *self.judge(programs, flags)):
                tally["outcomes"] += len(report["outcomes"])
                tally["on jdk"] += report["library"] == "jdk"
                if fault == UNDECIDED:
                    tally[UNDECIDED] += 1
                    print(f"seed {seed} {flags}: undecided: {report.get('reason', 'beyond the oracle')}", flush=True)
                elif fault:
                    tally["wrong"] += 1
                    print(f"seed {seed} {flags}: {fault}", flush=True)
                    if tally["wrong"] <= self.options.shrink:
                        self.show(seed, program, fault, flags)
        print(f"{len(seeds)} programs, {tally['on jdk']} of them on the JDK's library, with {tally['outcomes']} outcomes:",
              f"{tally['wrong']} disagree, {tally[UNDECIDED]} undecided")
        return 1 if tally["wrong"] or tally[UNDECIDED] > len(seeds) / 100 else 0
