"""Measures freezevm against `java` in the same run, and prints the ratios as Markdown tables.

examples:
  ./dev bench                                    our own programs
  ./dev bench ~/awfy/classes                     also Are We Fast Yet, known by its Harness class
  ./dev bench ~/awfy/classes --rows '^folder/'   only those, and only compiled
  ./dev bench out --program 'app.Main 1000'      also a program of yours
  ./dev bench --rows '^app/' --app 'h2=-cp h2.jar org.h2.tools.RunScript -script load.sql ...'
                                                 a whole application, by its arguments to java
  ./dev bench --apps ~/apps                      those that ~/apps/applications.txt lists
"""

import argparse
import contextlib
import functools
import hashlib
import json
import os
import re
import shlex
import shutil
import statistics
import subprocess
import sys
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

import generated
import measure
from measure import Failure, Measurement

ROOT = Path(__file__).resolve().parent.parent
OWN_CLASSES = ROOT / "build" / "benchmarks"
OWN_PROGRAMS = {"records": "Records", "lambdas": "Lambdas", "collections": "Containers",
                "strings": "Strings", "array-loops": "ArrayLoops"}
JDK_PROGRAMS = {"streams": "Streams", "concurrent-map": "SharedMap"}
OPERATIONS = ["volatile-fields", "string-equals", "index-of", "fill", "utf-8", "kilobyte-array",
              "nested-monitors", "method-invoke"]
LIVE_LINKS = {"0": 0, "0.6mb": 10_000, "6mb": 100_000, "64mb": 1_000_000}
SERIAL = ("-XX:+UseSerialGC",)
APPLICATION_LIST = "applications.txt"

# The inner iterations of Are We Fast Yet: its own steady-state size, and a smaller one for the
# interpreters where the benchmark can check its result at that size.
AWFY_SIZES = {
    "Bounce": (1500, 100), "CD": (250, 10), "DeltaBlue": (12000, 2000), "Havlak": (1500, 15),
    "Json": (100, 10), "List": (1500, 100), "Mandelbrot": (500, 500), "NBody": (250000, 250000),
    "Permute": (1000, 50), "Queens": (1000, 100), "Richards": (100, 5), "Sieve": (3000, 200),
    "Storage": (1000, 50), "Towers": (600, 30),
}
STRESS_ROW = "stress/store-buffering"
ENDLESS = "1000000"

Method = Callable[[list[str], float], Measurement]


@dataclass(frozen=True)
class Row:
    name: str  # group/program
    class_path: Path | None
    program: list[str]  # The main class and its arguments. With no class path, all of them.
    method: Method = measure.steady
    our_flags: tuple[str, ...] = ()
    java_flags: tuple[str, ...] = ()
    library: str = "small"
    folder: Path | None = None  # To run in.

    @property
    def group(self) -> str:
        return self.name.split("/")[0]


@dataclass(frozen=True)
class Result:
    row: Row
    ours: Measurement
    java: Measurement

    @property
    def time_ratio(self) -> float:
        return self.ours.milliseconds / self.java.milliseconds

    @property
    def memory_ratio(self) -> float:
        return self.ours.peak_megabytes / self.java.peak_megabytes


def interpreted_row(name: str, class_path: Path, program: list[str], library: str = "small") -> Row:
    return Row(name, class_path, program, measure.interpreted, ("--engine=interp",), ("-Xint",),
               library)


def own_rows() -> list[Row]:
    rows = [Row("start-up/hello", OWN_CLASSES, ["Hello"], measure.start_up),
            Row("start-up/hello-jdk", OWN_CLASSES, ["Hello"], measure.start_up, library="jdk"),
            Row("constructor/escaping", OWN_CLASSES, ["Constructors", "escaping"]),
            Row("constructor/escaping-serial-gc", OWN_CLASSES, ["Constructors", "escaping"],
                java_flags=SERIAL),
            Row("constructor/escaping-two-threads", OWN_CLASSES, ["Constructors", "two-threads"]),
            Row("constructor/not-escaping", OWN_CLASSES, ["Constructors", "not-escaping"])]
    rows += [Row(f"heap/live-{name}", OWN_CLASSES, ["LiveData", str(links)], java_flags=SERIAL)
             for name, links in LIVE_LINKS.items()]
    rows += [Row("heap/dead-peak", OWN_CLASSES, ["LiveData", "4000000", "drop"], java_flags=SERIAL),
             Row("heap/soft-cache", OWN_CLASSES, ["SoftCache"], measure.cold, ("-Xmx48m",),
                 (*SERIAL, "-Xmx48m"), "jdk")]
    rows += [Row(f"operation/{name}", OWN_CLASSES, ["Operations", name], library="jdk")
             for name in OPERATIONS]
    rows += [Row(f"own/{name}", OWN_CLASSES, [main]) for name, main in OWN_PROGRAMS.items()]
    rows += [Row(f"own-jdk/{name}", OWN_CLASSES, [main], library="jdk")
             for name, main in JDK_PROGRAMS.items()]
    rows += [interpreted_row(f"own-interp/{name}", OWN_CLASSES, [main])
             for name, main in OWN_PROGRAMS.items()]
    for scale in (1, 10):
        programs = {"live-heap": ["LiveHeap", str(200 * scale)],
                    "method-size": [f"BigMethod{scale}"], "class-count": [f"ManyClasses{scale}"]}
        rows += [Row(f"scaling/{name}-x{scale}", OWN_CLASSES, program, measure.cold)
                 for name, program in programs.items()]
    return rows


def main_classes(folder: Path) -> list[str]:
    """The classes whose constant pool has the name and the descriptor of a main method."""
    marks = (b"\x00\x04main", b"([Ljava/lang/String;)V")
    return [".".join(path.relative_to(folder).with_suffix("").parts)
            for path in sorted(folder.rglob("*.class"))
            if all(mark in path.read_bytes() for mark in marks)]


def folder_rows(folder: Path, commands: list[str]) -> list[Row]:
    programs: dict[str, tuple[list[str], list[str]]] = {}  # To compile, and to interpret.
    if not commands and (folder / "Harness.class").exists():
        programs = {name: (["Harness", name, ENDLESS, str(size)],
                           ["Harness", name, ENDLESS, str(small)])
                    for name, (size, small) in AWFY_SIZES.items()
                    if (folder / f"{name}.class").exists()}
    library = "small" if programs else "auto"  # Other programs may need more than the small one.
    if not programs:
        programs = {command: (shlex.split(command), shlex.split(command))
                    for command in commands or main_classes(folder)}
    if not programs:
        raise Failure(f"{folder} has no class with a main method")
    rows = []
    for name, (full, _) in programs.items():  # Close together in time, to be compared.
        rows += [Row(f"folder/{name}", folder, full, library=library),
                 Row(f"folder-jdk/{name}", folder, full, library="jdk")]
    return rows + [interpreted_row(f"folder-interp/{name}", folder, small, library)
                   for name, (_, small) in programs.items()]


def application_row(entry: str, folder: Path | None) -> Row:
    name, equals, arguments = (part.strip() for part in entry.partition("="))
    if not (equals and arguments and re.fullmatch(r"\w[\w.-]*", name)):
        raise Failure(f"an application is given as NAME=ARGUMENTS, and not as '{entry}'")
    try:
        return Row(f"app/{name}", None, shlex.split(arguments), measure.whole, library="jdk",
                   folder=folder)
    except ValueError as error:
        raise Failure(f"the arguments of {name}: {error}") from error


def application_rows(entries: list[str], folder: Path | None) -> list[Row]:
    rows = [application_row(entry, None) for entry in entries]
    if folder:
        lines = (line.strip() for line in (folder / APPLICATION_LIST).read_text().splitlines())
        rows += [application_row(line, folder.resolve())
                 for line in lines if line and not line.startswith("#")]
    return rows


def compile_own_programs() -> None:
    sources = {path.stem: path.read_text()
               for path in sorted((ROOT / "benchmarks" / "programs").glob("*.java"))}
    sources.update(make(scale) for make in (generated.big_method, generated.many_classes)
                   for scale in (1, 10))
    stamp = OWN_CLASSES / hashlib.sha256(repr(sources).encode()).hexdigest()
    if stamp.exists():
        return
    shutil.rmtree(OWN_CLASSES, ignore_errors=True)
    OWN_CLASSES.mkdir(parents=True)
    for name, text in sources.items():
        (OWN_CLASSES / f"{name}.java").write_text(text)
    javac = ["javac", "--release", "17", *(f"{name}.java" for name in sources)]
    if subprocess.run(javac, cwd=OWN_CLASSES, check=False).returncode != 0:
        raise Failure("javac could not compile our programs")
    stamp.touch()


@functools.cache
def measure_java(method: Method, arguments: tuple[str, ...], seconds: float,
                 _round: int) -> Measurement:
    """In each round, the rows of both libraries share one measurement of their peer."""
    return method(["java", *arguments], seconds)


def measure_once(row: Row, freezevm: Path, seconds: float, round_: int) -> Result:
    program = ["-cp", str(row.class_path), *row.program] if row.class_path else row.program
    command = [str(freezevm.resolve()), "run", f"--library={row.library}", *row.our_flags]
    with contextlib.chdir(row.folder or Path.cwd()):
        ours = row.method([*command, *program], seconds)
        java = measure_java(row.method, (*row.java_flags, *program), seconds, round_)
    if ours.checksum != java.checksum:
        raise Failure(f"freezevm computed {ours.checksum}, and java {java.checksum}")
    return Result(row, ours, java)


def measure_row(row: Row, freezevm: Path, seconds: float, rounds: int) -> Result:
    """A shared machine has slow spells, so the two take turns and each keeps its best."""
    def best(runs: list[Measurement]) -> Measurement:
        return Measurement(min(run.milliseconds for run in runs),
                           max(run.peak_megabytes for run in runs))

    count = 1 if row.method is measure.interpreted else rounds
    results = [measure_once(row, freezevm, seconds, round_) for round_ in range(count)]
    return Result(row, best([each.ours for each in results]), best([each.java for each in results]))


def print_cells(*cells: str) -> None:
    print(f"| {cells[0]:34} | " + " | ".join(f"{cell:>11}" for cell in cells[1:]) + " |",
          flush=True)


def print_heading(*cells: str) -> None:
    print()
    print_cells(*cells)
    print_cells("-" * 34, *["-" * 10 + ":"] * (len(cells) - 1))


def print_result(result: Result) -> None:
    ours, java = result.ours, result.java
    print_cells(result.row.name, f"{ours.milliseconds:.2f}", f"{java.milliseconds:.2f}",
                f"{result.time_ratio:.2f}", f"{ours.peak_megabytes:.1f}",
                f"{java.peak_megabytes:.1f}", f"{result.memory_ratio:.2f}")


def print_means(results: list[Result]) -> None:
    groups = {name: [result for result in results if result.row.group == name]
              for name in ("heap", "operation", "own", "own-jdk", "own-interp", "folder",
                           "folder-jdk", "folder-interp", "app")}
    if any(groups.values()):
        print_heading("Ratios to java", "programs", "time, geo.", "time, max", "memory, max")
    for name, group in groups.items():
        if times := [result.time_ratio for result in group]:
            print_cells(name, str(len(group)), f"{statistics.geometric_mean(times):.2f}",
                        f"{max(times):.2f}", f"{max(r.memory_ratio for r in group):.2f}")


def print_libraries(results: list[Result]) -> None:
    times = {result.row.name: result.ours.milliseconds for result in results}
    ratios = [time / times[first] for name, time in times.items()
              if (first := name.replace("folder-jdk/", "folder/")) != name and first in times]
    if ratios:
        print_heading("Ratios to the folder/ rows", "programs", "time, geo.", "time, max")
        print_cells("folder-jdk", str(len(ratios)), f"{statistics.geometric_mean(ratios):.2f}",
                    f"{max(ratios):.2f}")


def print_growth(results: list[Result]) -> None:
    by_name = {result.row.name: result for result in results}
    pairs = [(name.removesuffix("-x1"), small, by_name[name + "0"])
             for name, small in by_name.items() if name.endswith("-x1") and name + "0" in by_name]
    if pairs:
        print_heading("Growth at ten times the work", "time", "java time", "memory", "java memory")
    for name, small, large in pairs:
        growth = (large.ours.milliseconds / small.ours.milliseconds,
                  large.java.milliseconds / small.java.milliseconds,
                  large.ours.peak_megabytes / small.ours.peak_megabytes,
                  large.java.peak_megabytes / small.java.peak_megabytes)
        print_cells(name, *(f"{factor:.1f}" for factor in growth))


def print_allocation(freezevm: Path) -> None:
    command = [str(freezevm), "bench", "--json", "--time=0.4", r"--benchmark=^NotEscaping\.final2$"]
    bench = subprocess.run(command, stdout=subprocess.PIPE, check=False)
    if bench.returncode != 0:
        raise Failure("freezevm bench could not count the allocation")
    size = json.loads(bench.stdout)["results"][0]["bytes_per_op"]
    print(f"\nBytes allocated for each object that does not escape: {size:g}")


def print_stress_rate(freezevm: Path, seconds: float) -> None:
    def output(*command: str) -> bytes:
        done = subprocess.run(command, stdout=subprocess.PIPE, check=False)
        if done.returncode != 0:
            raise Failure(f"`{' '.join(command)}` ended with {done.returncode}")
        return done.stdout

    source = ROOT / "benchmarks" / "StoreBuffering.java"
    ours, java = [], []
    for _ in range(3):
        report = output(str(freezevm), "stress", "--json", f"--time={seconds}", str(source))
        counts = {each["id"]: each["count"] for each in json.loads(report)["tests"][0]["outcomes"]}
        ours.append([sum(counts.values()), counts.get("0, 0", 0)])
        peer = output("java", "-cp", str(OWN_CLASSES), "BatchedHarness", str(seconds))
        java.append([int(count) for count in peer.split()])
    print_heading("Millions a second", "stress", "java harness")
    for index, name in enumerate(["samples", "samples that show the reordering"]):
        rates = (statistics.median(run[index] for run in runs) / seconds for runs in (ours, java))
        print_cells(name, *(f"{rate / 1e6:.2f}" for rate in rates))


def describe_machine() -> str:
    model = re.search(r"model name\s*: (.*)", Path("/proc/cpuinfo").read_text())
    java = subprocess.run(["java", "-version"], capture_output=True, text=True, check=False)
    return (f"{model[1] if model else os.uname().machine}, {len(os.sched_getaffinity(0))} cores; "
            + java.stderr.partition("\n")[0])


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(prog="./dev bench", description=__doc__,
                                     formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("folder", nargs="?", type=Path, help="ready classes to measure as well")
    parser.add_argument("--program", action="append", default=[], metavar="'CLASS ARGS'",
                        help="what to run from the folder (default: each main class)")
    parser.add_argument("--app", action="append", default=[], metavar="'NAME=ARGUMENTS'",
                        help="an application to time as a whole, by the arguments that java takes")
    parser.add_argument("--apps", type=Path, metavar="FOLDER",
                        help=f"the same for each line of FOLDER/{APPLICATION_LIST}, run in FOLDER")
    parser.add_argument("--rows", default="", metavar="REGEX", help="only the rows that match")
    parser.add_argument("--list", action="store_true", help="name the rows and run none")
    parser.add_argument("--seconds", type=float, default=2.0,
                        help="for each program and machine to reach its steady state (default 2)")
    parser.add_argument("--rounds", type=int, default=3,
                        help="processes for each program and machine (default 3)")
    parser.add_argument("--freezevm", type=Path, default=ROOT / "build" / "freezevm")
    arguments = parser.parse_args()
    if arguments.folder and not arguments.folder.exists():
        parser.error(f"there is no folder {arguments.folder}")
    if arguments.rounds < 1:
        parser.error("--rounds must be at least 1")
    if arguments.program and not arguments.folder:
        parser.error("--program needs the folder that has its class")
    return arguments


def main() -> int:
    arguments = parse_arguments()
    rows = own_rows() + (folder_rows(arguments.folder, arguments.program)
                         if arguments.folder else [])
    rows += application_rows(arguments.app, arguments.apps)
    rows = [row for row in rows if re.search(arguments.rows, row.name)]
    stresses = re.search(arguments.rows, STRESS_ROW) is not None
    if not rows and not stresses:
        raise Failure("no row matches --rows; --list shows them all")
    if arguments.list:
        print("\n".join([row.name for row in rows] + [STRESS_ROW] * stresses))
        return 0
    if stresses or any(row.class_path == OWN_CLASSES for row in rows):
        compile_own_programs()

    print(describe_machine())
    if rows:
        print_heading("Row", "freezevm ms", "java ms", "ratio", "freezevm MB", "java MB", "ratio")
    results = []
    try:
        for row in rows:
            try:
                results.append(measure_row(row, arguments.freezevm, arguments.seconds,
                                           arguments.rounds))
                print_result(results[-1])
            except Failure as failure:
                print(f"{row.name}: {failure}", file=sys.stderr)
    finally:  # Ctrl-C too.
        print_means(results)
        print_libraries(results)
        print_growth(results)
    if any(row.name == "constructor/not-escaping" for row in rows):
        print_allocation(arguments.freezevm)
    if stresses:
        print_stress_rate(arguments.freezevm, arguments.seconds)
    return 0 if len(results) == len(rows) else 1


if __name__ == "__main__":
    try:
        sys.exit(main())
    except (Failure, OSError, re.error) as error:
        print(f"./dev bench: {error}", file=sys.stderr)
        sys.exit(2)
    except KeyboardInterrupt:
        sys.exit(130)
