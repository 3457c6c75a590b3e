"""Runs one program on one virtual machine, and gives its time and its peak memory."""

import os
import re
import statistics
import subprocess
import tempfile
import threading
import time
from dataclasses import dataclass
from pathlib import Path

# ReBench's log format, to which our own programs add a checksum.
ITERATION = re.compile(r"runtime: (\d+)us(?: checksum: (\S+))?")
PATIENCE_SECONDS = 180


class Failure(Exception):
    """A program that did not give a measurement."""


@dataclass(frozen=True)
class Measurement:
    milliseconds: float
    peak_megabytes: float
    checksum: str | None = None


def peak_megabytes(pid: int) -> float | None:
    """None once the process has ended. Unlike rusage, this leaves out the forked Python."""
    found = re.search(r"VmHWM:\s*(\d+)", Path(f"/proc/{pid}/status").read_text())
    return int(found[1]) / 1024 if found else None


def run(command: list[str], seconds: float, iterations: int) -> Measurement:
    """Ends the program once it has run for `seconds` and reported `iterations`.

    The time is the median of the later half of the iterations. For a program that reports none,
    it is that of the whole process.
    """
    times: list[float] = []
    checksum = peak = None
    with tempfile.TemporaryFile("w+", errors="replace") as errors:
        start = time.monotonic()
        process = subprocess.Popen(command, stdin=subprocess.DEVNULL, stdout=subprocess.PIPE,
                                   stderr=errors, text=True, errors="replace")
        assert process.stdout is not None
        watchdog = threading.Timer(seconds + PATIENCE_SECONDS, process.kill)
        watchdog.start()
        try:
            for line in process.stdout:
                if found := ITERATION.search(line):
                    times.append(int(found[1]) / 1000)
                    checksum = found[2]
                    if len(times) >= iterations and time.monotonic() - start >= seconds:
                        peak = peak_megabytes(process.pid)
                        if peak is not None:
                            break
            if peak is None:
                _, status, usage = os.wait4(process.pid, 0)
                if code := os.waitstatus_to_exitcode(status):
                    errors.seek(0)
                    raise Failure(f"`{' '.join(command)}` ended with {code}: {errors.read(600)}")
                peak = usage.ru_maxrss / 1024
            elapsed = (time.monotonic() - start) * 1000
        finally:
            watchdog.cancel()
            process.kill()
            process.wait()
    return Measurement(statistics.median(times[len(times) // 2:] or [elapsed]), peak, checksum)


def steady(command: list[str], seconds: float) -> Measurement:
    return run(command, seconds, iterations=6)


def interpreted(command: list[str], seconds: float) -> Measurement:
    """An interpreter needs no warm-up, so one iteration may do."""
    return run(command, seconds / 3, iterations=1)


def cold(command: list[str], _seconds: float) -> Measurement:
    """The first iteration, loading and compiling included. The best of three."""
    return min((run(command, 0, iterations=1) for _ in range(3)), key=lambda m: m.milliseconds)


def start_up(command: list[str], _seconds: float) -> Measurement:
    """The median life of Hello, and its peak memory just after it has printed."""
    times = []
    for _ in range(21):
        start = time.monotonic()
        if subprocess.run(command, stdout=subprocess.DEVNULL, check=False).returncode != 0:
            raise Failure(f"`{' '.join(command)}` failed")
        times.append((time.monotonic() - start) * 1000)
    with subprocess.Popen([*command, "linger"], stdout=subprocess.PIPE, text=True) as process:
        assert process.stdout is not None
        greeting = process.stdout.readline()
        peak = peak_megabytes(process.pid)
        process.kill()
    if peak is None:
        raise Failure(f"`{' '.join(command)} linger` ended early")
    return Measurement(statistics.median(times), peak, greeting)
