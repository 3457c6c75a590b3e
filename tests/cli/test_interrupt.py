"""Ctrl-C in a long command prints the results so far."""

import json
import signal
import time
from pathlib import Path
from typing import Any

from harness import CHECKOUT, CommandTest

SAMPLE = CHECKOUT / "samples/compare/Segments.java"


def catches_interrupt(pid: int) -> bool:
    status = Path(f"/proc/{pid}/status").read_text()
    caught = next(line for line in status.splitlines() if line.startswith("SigCgt:"))
    return bool(int(caught.split()[1], 16) >> (signal.SIGINT - 1) & 1)


class Interrupt(CommandTest):
    def interrupted(self, *arguments: str) -> Any:
        process = self.start(*arguments, "--json", "--time=100000", SAMPLE)
        while process.poll() is None and not catches_interrupt(process.pid):
            time.sleep(0.02)
        process.send_signal(signal.SIGINT)
        return json.loads(self.finish(process, code=130).stdout)

    def test_each_long_command_still_prints_its_document(self) -> None:
        self.assertIn("tests", self.interrupted("stress"))
        self.assertIn("results", self.interrupted("bench"))
        page = self.write("report.html", "yesterday's")
        self.assertTrue(self.interrupted("compare", "--html=report.html")["interrupted"])
        self.assertEqual(page.read_text(), "yesterday's")
