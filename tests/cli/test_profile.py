"""`profile`, its static twin `asm --summary`, and the counts of `--stats` and `bench`."""

import json
import re
import subprocess
from pathlib import Path
from typing import Any

from harness import CHECKOUT, CommandTest

CASES = CHECKOUT / "tests/cli/profile"
MIXED = CASES / "Mixed.java"
SEGMENTS = CHECKOUT / "samples/compare/Segments.java"
TIMES = 10_000


class ProfileTest(CommandTest):
    def rows(self, *arguments: str | Path, code: int = 0) -> list[dict[str, Any]]:
        run = self.freezevm("profile", "--json", "--top=0", *arguments, code=code)
        results: list[dict[str, Any]] = json.loads(run.stdout)["results"]
        return results


class Profile(ProfileTest):
    def test_sites_add_up_to_what_stats_counts(self) -> None:
        work = [MIXED, "boxes", "volatiles", "fences", "clones"]
        for flags in [["--engine=interp", "--freeze=dotnet"], ["--engine=jit", "--freeze=publish"],
                      ["--freeze=minimal", "--reads=acquire"], ["--freeze=openj9"]]:
            with self.subTest(flags):
                [row] = self.rows(*flags, *work)
                stats = self.freezevm("run", "--stats", *flags, *work).stderr
                self.assertIn(f"barriers executed: {row['barriers']}\n", stats)
                self.assertIn(f"final loads: {row['final_loads']}\n", stats)
                self.assertEqual(sum(site["count"] for site in row["sites"]), row["barriers"])
                self.assertEqual(sum(row["by_cause"].values()), row["barriers"])

    def test_threads_lose_no_count(self) -> None:
        [row] = self.rows(MIXED, "threads")
        freezes = [site for site in row["sites"] if site["id"].endswith("Mixed.Point.new:return")]
        self.assertEqual(sum(site["count"] for site in freezes), 4 * TIMES)
        self.assertEqual({site["source"] for site in freezes}, {"record Point(int x) {}"})

    def test_each_engine_counts_each_cause_apart(self) -> None:
        for engine in ["interp", "jit", "tiered"]:
            with self.subTest(engine):
                flags = [f"--engine={engine}", "--freeze=none", MIXED]
                [idle] = self.rows(*flags, "w", "x", "y", "z")
                [row] = self.rows(*flags, "b", "v", "f", "c")
                more = {cause: count - idle["by_cause"][cause]
                        for cause, count in row["by_cause"].items()}
                # The first box also fills the cache of small ones.
                self.assertAlmostEqual(more["runtime"], TIMES, delta=300)
                self.assertAlmostEqual(more["allocation"], 2 * TIMES, delta=300)
                self.assertEqual((row["by_cause"]["freeze"], more["program"]), (0, TIMES))
                self.assertEqual(row["aarch64"]["dmb ish"] - idle["aarch64"]["dmb ish"], TIMES)
                for access in ["acquire-load", "volatile-store"]:
                    self.assertEqual(row["volatiles"][access] - idle["volatiles"][access], TIMES)
                self.assertEqual(row["interpreted"] == 0, engine == "jit")

    def test_a_barrier_does_not_sink_into_a_hotter_block(self) -> None:
        rows = self.rows("--freeze=exit,minimal,graal,publish", CASES / "RareNode.java")
        own = [sum(site["count"] for site in row["sites"] if site["own"]) for row in rows]
        self.assertEqual(own[0], 16_000)
        for count in own[1:]:
            self.assertAlmostEqual(count, 8_000, delta=200)

    def test_profitable_hoisting_leaves_a_cold_chain(self) -> None:
        rows = self.rows("--engine=jit", "--hoist-finals=off,all,profitable", CASES / "ColdChain.java")
        self.assertEqual([row["label"] for row in rows],
                         ["exit, hoist off", "exit, hoist all", "exit, hoist profitable"])
        off, everything, profitable = (row["final_loads"] for row in rows)
        self.assertGreater(everything, 3 * 4096 * 100)
        self.assertLessEqual(profitable, off)

    def test_each_row_reads_the_same_input_and_prints_to_stderr(self) -> None:
        command = [self.program, "profile", "--json", "--freeze=exit,none", str(MIXED), "echo"]
        text = b"x" * 200_000
        with self.write("input", text).open("rb") as file:
            runs = [subprocess.run(command, stdin=file, env=self.environment, capture_output=True),
                    subprocess.run(command, input=text, env=self.environment, capture_output=True)]
        for run in runs:
            self.assertEqual(run.stderr, b"read 200000\n" * 2)
            self.assertEqual(len(json.loads(run.stdout)["results"]), 2)

    def test_a_program_that_exits_is_counted_until_then(self) -> None:
        [row] = self.rows(MIXED, "boxes", "exit", code=1)
        self.assertEqual(row["exit_code"], 7)
        self.assertGreaterEqual(row["by_cause"]["runtime"], TIMES)
        self.assertIn("exited with code 7", self.freezevm("profile", MIXED, "exit", code=1).stdout)

    def test_the_table_the_page_and_the_folded_stacks(self) -> None:
        run = self.freezevm("profile", "--engine=jit", "--freeze=exit,minimal", "--top=1", "--html",
                            "p.html", "--collapsed", "p.txt", CASES / "RareNode.java")
        self.assertRegex(run.stdout, r"8,000 .* RareNode.java:14 +if \(\(i & 255\) == 0\)")
        self.assertIn("minimal: the hottest 1 of", run.stdout)
        stacks = (self.folder / "p.txt").read_text()
        self.assertRegex(stacks, r"(?m)^exit;.*RareNode.rare;RareNode.Node.new;freeze:storestore 8000$")
        page = (self.folder / "p.html").read_text()
        self.assertIn("RareNode.Node.new: 8,000", page)
        self.assertIn("(i &amp; 255)", page)
        self.assertNotIn("<script", page)

    def test_bad_usage(self) -> None:
        self.assert_refused(["profile", "--hoist-finals=some", str(MIXED)], "profitable")
        self.assert_refused(["run", "--hoist-finals=off,all", str(MIXED)], "list")
        self.assert_refused(["profile", "--top=-1", str(MIXED)], "--top")
        self.assert_refused(["profile", str(CASES / "Memo.java")], "main")


class OtherCommands(ProfileTest):
    def summary(self, *arguments: str | Path) -> dict[str, Any]:
        run = self.freezevm("asm", "--summary", "--json", *arguments)
        summary: dict[str, Any] = json.loads(run.stdout)["summary"]
        return summary

    def test_a_summary_keeps_the_inputs_sites_apart(self) -> None:
        own = self.summary("--method", "Segments.publish", SEGMENTS)
        self.assertEqual((own["input"]["sites"], own["library"]["sites"]), (6, 0))
        mixed = self.summary("--method", "Mixed.main", MIXED)
        self.assertEqual(mixed["input"]["by_cause"]["runtime"], 0)
        self.assertGreater(mixed["library"]["by_cause"]["runtime"], 0)

    def test_a_summary_tells_what_was_hoisted(self) -> None:
        chain = ["--method", "ColdChain.scan", CASES / "ColdChain.java"]
        self.assertEqual(self.summary("--hoist-finals", *chain)["hoisted_loads"], 3)
        text = self.freezevm("asm", "--summary", "--hoist-finals=profitable", *chain).stdout
        self.assertIn("of which 0 hoisted", text)
        self.assertIn("stays: no path would execute fewer loads", text)

    def test_bench_counts_volatiles_and_the_runtimes_freezes_apart(self) -> None:
        run = self.freezevm("bench", "--json", "--time=0.1", "--processes=2", CASES / "Memo.java")
        [result] = json.loads(run.stdout)["results"]
        self.assertAlmostEqual(result["volatiles_per_op"]["volatile-store"], 1, places=2)
        self.assertEqual(result["volatiles_per_op"]["acquire-load"], 0)
        self.assertAlmostEqual(result["barriers_by_cause"]["runtime"], 1, places=2)
        self.assertAlmostEqual(result["barriers_by_cause"]["freeze"], 0, places=2)

    def test_check_sees_the_one_barrier_of_a_compiled_clone(self) -> None:
        flags: list[str | Path] = ["--freeze=minimal", "--against=none", CASES / "Cloned.java"]
        self.freezevm("check", *flags)
        [site] = self.summary("--freeze=minimal", "--method", "write", flags[-1])["sites"]
        self.freezevm("check", "--engine=jit", f"--drop-barrier={site['id']}", *flags, code=1)

    def test_compare_says_what_it_ranks_by(self) -> None:
        flags = ["compare", "--freeze=exit,minimal", "--no-minimum", "--time=0.1", "--processes=2"]
        self.assertIn("that the benchmarks execute", self.freezevm(*flags, SEGMENTS).stdout)
        self.assertIn("by the barriers in the code", self.freezevm(*flags, "--no-bench", SEGMENTS).stdout)
        self.assertIn("Nothing was executed", self.freezevm(*flags, CASES / "RareNode.java").stdout)

    def test_compare_counts_the_methods_whose_listings_it_drops(self) -> None:
        methods = "".join(f"static Object m{i}() {{ return new int[{i}]; }}\n" for i in range(40))
        source = self.write("Many.java", f"class Many {{\n{methods}}}\n")
        run = self.freezevm("compare", "--json", "--freeze=exit", "--html", "p.html", source)
        [row] = json.loads(run.stdout)["placements"]
        self.assertEqual((row["barriers"]["aarch64"], row["aarch64_in_code"]["dmb ishst"]), (40, 40))
        page = (self.folder / "p.html").read_text()
        self.assertEqual(len(re.findall(r"<h3><code>Many\.m", page)), 16)
        self.assertIn("24 more methods", page)
