"""Puts generated tests through freezevm. They share one source file, so javac runs once for them all."""

import json
import subprocess
import sys
import tempfile
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

IMPORTS = """\
import java.lang.invoke.*;
import org.openjdk.jcstress.annotations.*;
import org.openjdk.jcstress.infra.results.*;
"""

MOST_NAMES = 200  # As many as --test has room for.

Report = dict[str, Any]


@contextmanager
def java_file(classes: Iterable[str]) -> Iterator[Path]:
    with tempfile.TemporaryDirectory() as folder:
        source = Path(folder, "Programs.java")
        source.write_text("\n".join([IMPORTS, *classes]))
        yield source


def run(program: str, command: str, source: Path, flags: str, names: list[str] | None = None) -> dict[str, Report]:
    """The report on each test of the source, or on each that is named."""
    if names == []:
        return {}
    if names and len(names) > MOST_NAMES:
        return (run(program, command, source, flags, names[:MOST_NAMES])
                | run(program, command, source, flags, names[MOST_NAMES:]))
    chosen = [f"--test=^({'|'.join(names)})$"] if names else []
    done = subprocess.run([program, command, "--json", *flags.split(), *chosen, str(source)],
                          capture_output=True, text=True, check=False)
    if done.returncode not in (0, 1, 3):
        sys.exit(f"{command} {flags}: exit {done.returncode}\n{done.stderr}")
    reports = {test["name"]: test for test in json.loads(done.stdout)["tests"]}
    assert names is None or set(reports) == set(names), f"{command} {flags} skipped some tests"
    return reports


def outcomes_of(test: Report) -> set[str]:
    return {outcome["id"] for outcome in test["outcomes"]}
