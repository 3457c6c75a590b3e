"""Holds `prove` against `check`: a program that `check` forbids must have a method that is not proved.

    PYTHONPATH=tests/check agreement.py FREEZEVM [--seeds FIRST END] [--rounds N]

A pair is a generated program and a set of options. The options of a round are a random rule, or a sound
placement with one barrier of each program dropped. The programs and `check` share no code with the proof.
"""

import argparse
import json
import random
import re
import subprocess
import sys
from collections import Counter, defaultdict
from pathlib import Path
from typing import Any

from programs import PRELUDE, program_of
from running import java_file, run

SOUND = ["exit", "minimal", "publish", "dotnet"]
ENGINES = ["jit"] * 6 + ["interp"] * 3 + ["tiered"]


def ask(program: str, *arguments: str) -> Any:
    done = subprocess.run([program, arguments[0], "--json", *arguments[1:]], capture_output=True, text=True,
                          check=False)
    if done.returncode not in (0, 1, 3):
        sys.exit(f"{arguments}: exit {done.returncode}\n{done.stderr}")
    return json.loads(done.stdout)


def random_rule(dice: random.Random) -> str:
    """Most are close to sound, since a rule under which nothing is proved shows nothing."""
    chances = {"return": 0.7, "throw": 0.7, "before-super": 0.2, "caller": 0.3, "final-store": 0.3}
    merge = dice.choice(["never", "adjacent", "block", "block", "group", "sink"])
    keys = {
        "format": 1,
        "constructors": dice.choice(["writes-final"] * 3 + ["writes-any-field", "declares-final", "all", "none"]),
        "at": [point for point, chance in chances.items() if dice.random() < chance],
        "strength": dice.choice(["storestore", "storestore", "release", "full"]),
        "allocation": dice.choice(["storestore"] * 5 + ["release", "none"]),
        "allocation-dropped": dice.choice(["never", "if-frozen"]),
        "allocation-after": dice.choice(["header", "first-stores"]),
        "merge": merge,
        "release-stores": dice.choice(["none"] * 6 + ["all"] + ["publishing"] * 4 * (merge in ("group", "sink"))),
    }
    return "".join(f"{key} = {json.dumps(value)}\n" for key, value in keys.items())


def owner_of(name: str) -> str:
    """The program that a method or a barrier belongs to, or "" if all share it."""
    match = re.match(r"P\d+", name)
    return match[0] if match else ""


class Rounds:
    def __init__(self, program: str, source: Path, names: list[str]) -> None:
        self.program, self.source, self.names = program, source, names
        self.sites: dict[str, dict[str, list[str]]] = {}
        self.counts: Counter[str] = Counter()

    def sites_under(self, placement: str) -> dict[str, list[str]]:
        if placement not in self.sites:
            methods = ask(self.program, "asm", "--show=ir", "--library=small", f"--freeze={placement}",
                          r"--method=^P\d+.*\.(write|relay|<init>)$", str(self.source))["methods"]
            self.sites[placement] = defaultdict(list)
            for name in sorted({site["id"] for method in methods for site in method["sites"]}):
                self.sites[placement][owner_of(name)].append(name)
        return self.sites[placement]

    def flags_of(self, number: int) -> tuple[list[str], str]:
        dice = random.Random(f"{self.names[0]} {number}")
        flags = ["--library=small", *(flag for flag in ["--schedule=eager", "--hoist-finals", "--propagate-equality"]
                                      if dice.random() < 0.25)]
        engine = dice.choice(ENGINES)
        if number % 2 == 0:
            rule = self.source.with_name("rule.toml")
            rule.write_text(random_rule(dice))
            return [*flags, f"--engine={engine}", f"--freeze={rule}"], rule.read_text()
        placement = dice.choice(SOUND)
        sites = self.sites_under(placement)
        # The interpreter has no sunk barrier to drop.
        engine = "jit" if engine == "interp" and placement != "exit" else engine
        dropped = [f"--drop-barrier={dice.choice(sites[name])}" for name in self.names if sites[name]]
        return [*flags, f"--engine={engine}", f"--freeze={placement}", *dropped], ""

    def play(self, number: int) -> None:
        flags, rule = self.flags_of(number)
        proof = ask(self.program, "prove", "--speculate", *flags, str(self.source))
        assert "reason" not in proof, proof["reason"]
        doubted = {owner_of(finding["method"]) for finding in proof["findings"]}
        reports = run(self.program, "check", self.source, " ".join(flags))
        for name in self.names:
            verdict = reports[name]["verdict"]
            proved = not doubted & {name, ""}
            self.counts[f"{'proved' if proved else 'not proved'} and {verdict}"] += 1
            if proved and verdict == "forbidden":
                own = [flag for flag in flags if "--drop" not in flag or owner_of(flag.split("=")[1]) == name]
                print(f"{name} is proved and forbidden under {' '.join(own)}\n{rule}", flush=True)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("program")
    parser.add_argument("--seeds", type=int, nargs=2, default=[0, 20])
    parser.add_argument("--rounds", type=int, default=10)
    arguments = parser.parse_args()
    programs = [program_of(seed) for seed in range(*arguments.seeds)]
    with java_file([PRELUDE, *(each.source for each in programs)]) as source:
        rounds = Rounds(arguments.program, source, [each.name for each in programs])
        for number in range(arguments.rounds):
            rounds.play(number)
    counts = rounds.counts
    print(f"{sum(counts.values())} pairs:", ", ".join(f"{counts[kind]} {kind}" for kind in sorted(counts)))
    if counts["proved and forbidden"]:
        sys.exit(1)
    if not counts["proved and ok"] or not counts["not proved and forbidden"]:
        sys.exit("the pairs are too few to show anything")


if __name__ == "__main__":
    main()
