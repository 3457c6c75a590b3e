"""`freezevm bench`: JMH's life cycle, counts and failures. Nothing here depends on a time."""

import csv
import json
import platform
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
        by_kind = [{"dmb ishst": 2}, {"dmb ishst": 2, "dmb ishld": 1}, {"dmb ishst": 1, "dmb ish": 1}]
        for key in "aarch64_per_op", "aarch64_in_code":
            self.assertEqual([{kind: count for kind, count in result[key].items() if count}
                              for result in results], by_kind)
        self.assertEqual([result["same_code"] for result in results[1:]],
                         [platform.machine() == "x86_64", False])
        low, high = results[2]["ratio_interval"]
        self.assertTrue(low <= results[2]["ratio"] <= high)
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
        run = bench("Jmh.java", "--benchmark=throwing|exiting|Counted.inlined", *QUICK)
        results = by_name(run)
        self.assertEqual(run.code, 1)
        self.assertIn("IllegalStateException: on purpose", results["throwing"]["failure"])
        self.assertIn("on a worker", results["throwingTogether"]["failure"])
        self.assertIn("exited with code 0", results["exiting"]["failure"])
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


class JmhRules(unittest.TestCase):
    def run_well(self, pattern: str, *options: str) -> Run:
        run = bench("JmhRules.java", pattern, *QUICK, *options)
        self.assertEqual(run.code, 0, run.output + run.errors)
        return run

    def test_states_and_their_fixtures(self) -> None:
        results = by_name(self.run_well("SetupOrder|States"))
        self.assertEqual(list(results), ["read", "distinct:size=7"])

    def test_properties_of_a_fork_are_set_and_other_arguments_noted(self) -> None:
        result = by_name(self.run_well("ForkArgs"))["make"]
        self.assertEqual(result["bytes_per_op"], 16 + 64 * 8)
        self.assertIn("ignores -XX:+UseSerialGC", result["note"])

    def test_a_single_shot_is_one_batch(self) -> None:
        run = self.run_well("Shots")
        self.assertEqual(run.errors.splitlines(), ["calls 3", "calls 50", "calls 50"] * 3)
        self.assertEqual(by_name(run)["batch"]["bytes_per_op"], 50 * 32)

    def test_each_mode_has_its_score(self) -> None:
        results = {result["mode"]: result for result in self.run_well("Modes").entries("results")}
        self.assertEqual({mode: (r["unit"], r["bytes_per_op"]) for mode, r in results.items()},
                         {"thrpt": ("ops/us", 32), "avgt": ("us/op", 32), "sample": ("us/op", 32),
                          "ss": ("us/op", 32)})
        self.assertAlmostEqual(results["thrpt"]["score"] * results["thrpt"]["ns_per_op"], 1000)
        self.assertAlmostEqual(results["avgt"]["score"] * 1000, results["avgt"]["ns_per_op"])
        percentiles = list(results["sample"]["ns_percentiles"].values())
        self.assertEqual(percentiles, sorted(percentiles))

    def test_threads_run_at_once_on_one_shared_state(self) -> None:
        run = self.run_well("Contended")
        self.assertEqual(run.errors.splitlines(), ["threads 3"] * 3)
        self.assertEqual(by_name(run)["meet"]["bytes_per_op"], 32)
        self.assertEqual(by_name(self.run_well("Contended", "-t", "2"))["meet"]["threads"], 2)

    def test_threads_fill_whole_groups(self) -> None:
        run = self.run_well("Groups")
        self.assertEqual(sorted(run.errors.splitlines()),
                         ["[0=0, 1=0, 2=1]"] * 3 + ["[3=0, 4=0, 5=1]"] * 3)
        result = by_name(run)["race"]
        self.assertEqual(result["threads"], 6)
        self.assertEqual([(each["name"], each["group_threads"]) for each in result["members"]],
                         [("read", 2), ("write", 1)])

    def test_partners_that_wait_for_each_other_come_to_an_end(self) -> None:
        self.assertEqual(list(by_name(self.run_well("Partners"))), ["spinning", "blocking"])

    def test_hotspot_runs_the_same_loop(self) -> None:
        run = freezevm("bench", "--json", "--vs=java", "JmhRules.java", "States|ForkArgs|Shots",
                       "-f", "1", "-wi", "1", "-w", "1ms", "-r", "10ms")
        self.assertEqual(run.code, 0, run.output)
        results = run.entries("results")
        self.assertEqual([(r["vm"], r["library"]) for r in results[1::2]], [("java", "jdk")] * 3)
        self.assertEqual([r["vm"] for r in results[::2]], ["freezevm"] * 3)
        self.assertEqual(run.errors.splitlines(), ["calls 3", "calls 50", "calls 50"]  # Counting.
                         + ["calls 3"] * 2 + ["calls 50"] * 4)
        theirs = by_name(run)["make"]
        self.assertEqual(theirs["bytes_per_op"], 16 + 64 * 8)
        self.assertEqual((theirs["barriers_per_op"], theirs["difference"]), (None, "inconclusive"))


class JmhHabits(unittest.TestCase):
    def test_a_benchmark_is_listed_once(self) -> None:
        run = freezevm("bench", "JmhRules.java", "SetupOrder", "Modes", "-l")
        self.assertEqual(run.output.split(), ["JmhRules.Modes.each", "JmhRules.SetupOrder.read"])

    def test_options_outrank_annotations_and_results_are_in_jmhs_formats(self) -> None:
        options = "Jmh.java Lifecycle -f 2 -wi 2 -i 3 -w 1ms -r 3ms -p size=5,6 -p side=LEFT".split()
        with tempfile.TemporaryDirectory() as folder:
            run = freezevm("bench", *options, "-rf", "json", "-rff", f"{folder}/a")
            entries = json.loads(Path(folder, "a").read_text())
            freezevm("bench", *options, "--freeze=exit,none", "-rf", "csv", "-rff", f"{folder}/b")
            head, *rows = csv.reader(Path(folder, "b").read_text().splitlines())
        self.assertEqual(run.errors.splitlines()[-1], "open LEFT6 <> <> <> <> <> close")
        self.assertEqual([entry["params"] for entry in entries],
                         [{"side": "LEFT", "size": size} for size in "56"])
        expected = {"benchmark": "Jmh.Lifecycle.use", "mode": "avgt", "threads": 1, "forks": 2,
                    "warmupIterations": 2, "warmupTime": "1 ms", "measurementTime": "3 ms"}
        self.assertEqual({key: entries[0][key] for key in expected}, expected)
        metric = entries[0]["primaryMetric"]
        self.assertEqual([len(fork) for fork in metric["rawData"]], [3, 3])
        self.assertAlmostEqual(metric["score"], sum(map(sum, metric["rawData"])) / 6)
        self.assertEqual(metric["scoreUnit"], "ns/op")
        self.assertEqual(head, ["Benchmark", "Mode", "Threads", "Samples", "Score",
                                "Score Error (99.9%)", "Unit", "Param: configuration",
                                "Param: side", "Param: size"])
        self.assertEqual([(row[3], row[7], row[9]) for row in rows],
                         [("6", label, size) for size in "56" for label in ("exit", "none")])

    def test_a_bad_value_is_named(self) -> None:
        for *options, message in [("-r", "soon", "not a time"), ("-i", "0", "from 1"),
                                  ("-p", "size", "name and its values"), ("-rf", "latex", "json"),
                                  ("-p", "colour=red", "@Param called colour")]:
            run = freezevm("bench", *options)
            self.assertEqual(run.code, 2)
            self.assertIn(message, run.errors)
