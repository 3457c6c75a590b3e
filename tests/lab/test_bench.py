"""`freezevm bench`: JMH's life cycle, counts and failures. Nothing here depends on a time."""

import tempfile
import unittest
from pathlib import Path
from typing import Any
from xml.etree import ElementTree

from lab_command import Run, freezevm

# These compile at the first call, so the counts do not depend on how far the warm-up got.
QUICK = ("--engine=jit", "--time=0.02")


def bench(*arguments: str, interrupt_at: str = "") -> Run:
    return freezevm("bench", "--json", "--processes=2", *arguments, interrupt_at=interrupt_at)


def by_name(run: Run) -> dict[str, dict[str, Any]]:
    return {result["name"].split(".")[-1]: result for result in run.entries("results")}


class Bench(unittest.TestCase):
    def test_fixtures_and_parameters_follow_jmh(self) -> None:
        run = bench("Jmh.java", "--benchmark=Lifecycle")
        self.assertEqual(list(by_name(run)), ["use:size=3,side=LEFT", "use:size=3,side=RIGHT"])
        # One process counts, and two are timed.
        self.assertEqual(run.errors.splitlines(), ["open LEFT3 <> <> <> close"] * 3
                         + ["open RIGHT3 <> <> <> close"] * 3)
        self.assertEqual(run.code, 0)

    def test_counts_follow_escapes_and_inlining(self) -> None:
        results = by_name(bench("Jmh.java", "--benchmark=Counted", *QUICK))
        self.assertEqual({name: (r["bytes_per_op"], r["barriers_per_op"])
                          for name, r in results.items()},
                         {"returned": (32, 2), "consumed": (8, 0.5), "inlined": (0, 0),
                          "notInlined": (32, 2)})

    def test_barriers_for_each_target(self) -> None:
        run = bench(r"--benchmark=^Escaping\.final2", "--barrier=storestore,release,full", *QUICK)
        results = run.entries("results")
        self.assertEqual([result["barriers_by_target"] for result in results],
                         [{"x86-64": 0, "aarch64": 2}, {"x86-64": 0, "aarch64": 3},
                          {"x86-64": 1, "aarch64": 2}])
        self.assertAlmostEqual(results[2]["ratio"],
                               results[2]["ns_per_op"] / results[0]["ns_per_op"])

    def test_the_whole_suite_runs_and_is_plotted(self) -> None:
        with tempfile.TemporaryDirectory() as folder:
            plot = Path(folder, "plot.svg")
            run = bench(f"--plot={plot}", *QUICK)
            texts = set(ElementTree.parse(plot).getroot().itertext())
        results = run.entries("results")
        self.assertEqual(run.code, 0)
        self.assertLessEqual({result["name"] for result in results}, texts)
        self.assertEqual([r["hoist_finals"] for r in results if "overCall" in r["name"]],
                         [False, True])

    def test_a_failure_spares_the_others(self) -> None:
        run = bench("Jmh.java", "--benchmark=throwing|grouped|Counted.inlined", *QUICK)
        results = by_name(run)
        self.assertEqual(run.code, 1)
        self.assertIn("IllegalStateException: on purpose", results["throwing"]["failure"])
        self.assertIn("@Group", results["grouped"]["note"])
        self.assertEqual(len(results["inlined"]["samples"]), 2)

    def test_a_hang_is_ended(self) -> None:
        run = bench("Jmh.java", "--benchmark=hanging", "--timeout=0.2", *QUICK)
        self.assertEqual(run.code, 1)
        self.assertIn("raise --timeout", by_name(run)["hanging"]["failure"])

    def test_ctrl_c_prints_the_results_so_far(self) -> None:
        run = bench("Jmh.java", "--benchmark=returned|hanging", *QUICK, interrupt_at="hanging")
        results = by_name(run)
        self.assertEqual(run.code, 130)
        self.assertEqual(len(results["returned"]["samples"]), 2)
        self.assertIn("interrupted", results["hanging"]["note"])

    def test_a_malformed_benchmark_is_named(self) -> None:
        run = bench("Jmh.java")
        self.assertEqual(run.code, 2)
        self.assertIn("Jmh.Trouble.malformed is not a valid benchmark", run.errors)
