"""Runs a command of freezevm on the Java sources in fixtures/."""

import json
import os
import signal
import subprocess
from dataclasses import dataclass
from pathlib import Path
from typing import Any

FIXTURES = Path(__file__).parent / "fixtures"
TIMEOUT_SECONDS = 300


@dataclass(frozen=True)
class Run:
    code: int
    output: str
    errors: str

    def entries(self, key: str) -> list[dict[str, Any]]:
        assert self.output, self.errors
        document = json.loads(self.output)
        assert document["schema"] == 1
        return list(document[key])


def freezevm(*arguments: str, interrupt_at: str = "") -> Run:
    """With `interrupt_at`, presses Ctrl-C once the program has printed that line to stderr."""
    with subprocess.Popen([os.environ["FREEZEVM"], *arguments], cwd=FIXTURES, text=True,
                          stdout=subprocess.PIPE, stderr=subprocess.PIPE,
                          start_new_session=True) as process:
        try:
            if interrupt_at:
                assert process.stderr is not None
                assert any(line.strip() == interrupt_at for line in process.stderr)
                os.killpg(process.pid, signal.SIGINT)
            output, errors = process.communicate(timeout=TIMEOUT_SECONDS)
        finally:
            process.kill()
        return Run(process.returncode, output, errors)
