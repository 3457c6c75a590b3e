"""Runs one program on one virtual machine, and gives its time and its peak memory."""

import os
import re
import signal
import statistics
import subprocess
import tempfile
import threading
import time
from collections.abc import Callable
from dataclasses import dataclass, field
from pathlib import Path

# ReBench's log format, to which our own programs add a checksum.
ITERATION = re.compile(r"runtime: (\d+)us(?: checksum: (\S+))?")
PATIENCE_SECONDS = 300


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


@dataclass
class Progress:
    """What a running program has reported so far."""

    start: float = field(default_factory=time.monotonic)
    times: list[float] = field(default_factory=list)
    checksum: str | None = None
    peak: float = 0
    # The iterations up to the last one that touched new memory, which is slow the first time.
    growing: int = 0

    @property
    def seconds(self) -> float:
        return time.monotonic() - self.start

    def add(self, iteration: re.Match[str], peak: float) -> None:
        self.times.append(int(iteration[1]) / 1000)
        self.checksum = iteration[2]
        if peak > self.peak * 1.01:
            self.growing = len(self.times)
        self.peak = max(self.peak, peak)

    def steady_times(self) -> list[float]:
        """The later half, less those that touched new memory as long as three remain."""
        return self.times[max(len(self.times) // 2, min(self.growing, len(self.times) - 3)):]


def run(command: list[str], enough: Callable[[Progress], bool]) -> Measurement:
    """Ends the program once it has reported `enough`. One that reports nothing is timed whole."""
    progress = Progress()
    with tempfile.TemporaryFile("w+", errors="replace") as errors:
        process = subprocess.Popen(command, stdin=subprocess.DEVNULL, stdout=subprocess.PIPE,
                                   stderr=errors, text=True, errors="replace")
        assert process.stdout is not None
        watchdog = threading.Timer(PATIENCE_SECONDS, os.kill, (process.pid, signal.SIGKILL))
        watchdog.start()
        try:
            for line in process.stdout:
                if iteration := ITERATION.search(line):
                    peak = peak_megabytes(process.pid)
                    progress.add(iteration, peak or 0)
                    if peak is not None and enough(progress):
                        break
            else:
                _, status, usage = os.wait4(process.pid, 0)
                if code := os.waitstatus_to_exitcode(status):
                    errors.seek(0)
                    raise Failure(f"`{' '.join(command)}` ended with {code}: {errors.read(600)}")
                progress.peak = usage.ru_maxrss / 1024
            times = progress.steady_times() or [progress.seconds * 1000]
        finally:
            watchdog.cancel()
            process.kill()
            process.wait()
    return Measurement(statistics.median(times), progress.peak, progress.checksum)


def steady(command: list[str], seconds: float) -> Measurement:
    def enough(progress: Progress) -> bool:
        settled = len(progress.times) - progress.growing >= 5
        return len(progress.times) >= 6 and progress.seconds >= seconds * (1 if settled else 3)

    return run(command, enough)


def interpreted(command: list[str], seconds: float) -> Measurement:
    """An interpreter needs no warm-up, so one iteration may do."""
    return run(command, lambda progress: progress.seconds >= seconds / 3)


def cold(command: list[str], _seconds: float) -> Measurement:
    """The first iteration, loading and compiling included."""
    return run(command, lambda _: True)


def whole(command: list[str], _seconds: float) -> Measurement:
    """The life of the process, whatever it prints."""
    with tempfile.TemporaryFile("w+", errors="replace") as errors:
        start = time.monotonic()
        with subprocess.Popen(command, stdin=subprocess.DEVNULL, stdout=subprocess.DEVNULL,
                              stderr=errors) as process:
            watchdog = threading.Timer(PATIENCE_SECONDS, process.kill)
            watchdog.start()
            try:
                _, status, usage = os.wait4(process.pid, 0)
            finally:
                watchdog.cancel()
        seconds = time.monotonic() - start
        if code := os.waitstatus_to_exitcode(status):
            errors.seek(0)
            raise Failure(f"`{' '.join(command)}` ended with {code}: {errors.read(600)}")
    return Measurement(seconds * 1000, usage.ru_maxrss / 1024)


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
