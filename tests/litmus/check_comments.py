"""Runs the commands that litmus tests give in their comments, and compares what they promise.

usage: check_comments.py FREEZEVM FOLDER [NAME...]

    //   freezevm check File.java --freeze=none
    //     Name: forbidden -1 | 0 | 42        the verdict, and all the outcomes
    //     Name: ok ... 0 | 42                 some of the outcomes
    //     Name: incomplete 1 (--loop-bound)   words that the reason has
    //     Name: ok "" | a\\nb                 what a program prints: nothing, or two lines
    //     Name gives 0 on: interp jit         the engines of an outcome
    //     Name only in language: 0 | 1        or "none", or "undecided"
    //     Name notes: before the actors       words that a note has, or "none"
    //     Name sequential: 0 | 1              the outcomes that some interleaving gives
    //     Name races: Name.x Name.y           the fields that race, or "none"
"""

import json
import re
import subprocess
import sys
from pathlib import Path
from typing import Any

COMMAND = re.compile(r"//   freezevm (check .*)")
PROMISE = re.compile(
    r"//     (?P<name>\w+): (?P<verdict>ok|forbidden|incomplete|unsupported)"
    r"(?P<some> \.\.\.)?(?: (?P<outcomes>[^(].*?))??(?: \((?P<reason>.*)\))?$"
)
DETAIL = re.compile(
    r"//     (?P<name>\w+) (?P<key>gives (?P<id>.*) on|only in language|notes|sequential|races): (?P<value>.*)"
)


def spelled(outcome: str) -> str:
    return outcome.replace("\n", "\\n") or '""'


def run(program: str, folder: Path, arguments: str) -> dict[str, Any]:
    command = [program, *arguments.split(), "--json"]
    # A sample's commands are written for the repository's root, and a test's for its own folder.
    start = Path(__file__).resolve().parents[2] if " samples/" in arguments else folder
    done = subprocess.run(command, cwd=start, capture_output=True, text=True, check=False)
    if done.returncode not in (0, 1, 3):
        sys.exit(f"{arguments}: exit {done.returncode}\n{done.stderr}")
    return {test["name"].split(".")[-1]: test for test in json.loads(done.stdout)["tests"]}


def is_kept(promise: re.Match[str], test: dict[str, Any]) -> bool:
    promised = set(promise["outcomes"].split(" | ")) if promise["outcomes"] else set()
    found = {spelled(outcome["id"]) for outcome in test["outcomes"]}
    reason = test.get("reason", "")
    return (
        test["verdict"] == promise["verdict"]
        and (promised <= found if promise["some"] else promised == found)
        and (promise["reason"] in reason if promise["reason"] else not reason)
    )


def detail_of(detail: re.Match[str], test: dict[str, Any]) -> str:
    if detail["key"] == "notes":
        notes = " ".join(test.get("notes", [])) or "none"
        return detail["value"] if detail["value"] in notes else notes
    if detail["key"] == "sequential":
        return " | ".join(spelled(outcome["id"]) for outcome in test["outcomes"] if outcome["sequential"] is not False)
    if detail["key"] == "races":
        return " ".join(race["field"] for race in test["races"]) or "none"
    if detail["key"] == "only in language":
        outcomes = test["only_in_language"]
        return "undecided" if outcomes is None else " | ".join(map(spelled, outcomes)) or "none"
    engines = {spelled(outcome["id"]): outcome["engines"] for outcome in test["outcomes"]}
    return " ".join(engines.get(detail["id"], []))


def main(program: str, folder: Path, only: list[str]) -> int:
    kept = broken = 0
    for source in sorted([*folder.glob("*.java"), *folder.glob("*.j")]):
        if only and source.stem not in only:
            continue
        arguments = ""
        tests: dict[str, Any] = {}
        for line in re.sub("(?m)^;", "//", source.read_text()).splitlines():
            if command := COMMAND.search(line):
                arguments = command[1]
                tests = run(program, folder, arguments)
            elif promise := PROMISE.search(line):
                test = tests[promise["name"]]
                if is_kept(promise, test):
                    kept += 1
                    continue
                broken += 1
                found = " | ".join(spelled(outcome["id"]) for outcome in test["outcomes"])
                print(f"{arguments}\n  promised {line.strip(' /')}")
                print(f"  found    {test['verdict']} {found} {test.get('reason', '')}")
            elif detail := DETAIL.search(line):
                found = detail_of(detail, tests[detail["name"]])
                if found == detail["value"]:
                    kept += 1
                    continue
                broken += 1
                print(f"{arguments}\n  promised {line.strip(' /')}\n  found    {found}")
    print(f"{kept} promises kept, {broken} broken")
    return 1 if broken or not kept else 0


if __name__ == "__main__":
    sys.exit(main(str(Path(sys.argv[1]).resolve()), Path(sys.argv[2]), sys.argv[3:]))
