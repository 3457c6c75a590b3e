"""`compare`: its table, its JSON and its page."""

import json
import os
import re
from html.parser import HTMLParser
from pathlib import Path

from harness import CHECKOUT, CommandTest, jasmin_printer

SAMPLE = CHECKOUT / "samples/compare/Segments.java"
HOSTILE = "</svg><script>alert('x')</script> & \"]; }"

RACE = """
import org.openjdk.jcstress.annotations.*;
import org.openjdk.jcstress.infra.results.*;
public class Race {
    static class Box { int v; Box() { v = 1; } }
    %s
}"""
TEST = """
    @JCStressTest @State @Outcome(id = {"-1", "1"}, expect = Expect.ACCEPTABLE)
    public static class %s {
        Box box;
        %s
        @Actor public void write() { box = new Box(); }
        @Actor public void read(I_Result r) { Box b = box; r.r1 = b == null ? -1 : %s; }
    }"""


class Page(HTMLParser):
    def __init__(self, path: Path) -> None:
        super().__init__()
        self.tags: list[str] = []
        self.links: list[str] = []
        self.text = ""
        self.ids: list[str] = []
        self.classes: list[set[str]] = []
        self.feed(path.read_text("utf-8"))

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        self.tags.append(tag)
        self.links += [value or "" for name, value in attrs if name.endswith(("href", "src"))]
        self.ids += [value or "" for name, value in attrs if name == "id"]
        self.classes += [set((value or "").split()) for name, value in attrs if name == "class"]

    def handle_data(self, data: str) -> None:
        self.text += data


class Compare(CommandTest):
    def test_verdicts_and_barriers_of_every_placement(self) -> None:
        document = json.loads(self.freezevm("compare", "--json", "--no-bench", SAMPLE).stdout)
        self.assertEqual(document["schema"], 1)
        found = {
            row["freeze"]: (*row["verdicts"].values(), *row["barriers"].values())
            for row in document["placements"]
        }
        # Three allocations and three freezes, which x86 orders for nothing.
        self.assertEqual(found["exit"], ("ok", "ok", "forbidden", 0, 6))
        self.assertEqual(found["none"], ("ok", "forbidden", "forbidden", 0, 3))
        self.assertEqual(found["minimal"], ("ok", "ok", "forbidden", 0, 1))
        self.assertEqual(found["paged"][:3], ("ok", "ok", "ok"))
        minimum = document["minimum"]
        self.assertEqual((minimum["proved"], minimum["planned"], minimum["barriers"]["aarch64"],
                          minimum["verdicts"]["armv8"]), (True, 1, 1, "ok"))
        distances = {row["label"]: row["over_minimum"] for row in document["placements"]}
        self.assertEqual([distances[name] for name in ("exit", "minimal", "paged")], [5, 0, None])

        table = self.freezevm("compare", "--no-bench", "--reads=plain,acquire", SAMPLE).stdout
        self.assertRegex(table, r"\nexit, acquire +ok +ok +ok +proved ")
        self.assertIn("Fewest barriers that pass on x86-tso and armv8: minimal, plain", table)
        self.assertRegex(table, r"\nminimum +ok +ok +forbidden +0 +1 \w+ +0\n\n")

    def test_the_page_is_whole_and_keeps_the_users_words_text(self) -> None:
        text = SAMPLE.read_text().replace('"seen half built"', json.dumps(HOSTILE))
        text = text.replace("new Point(3, 4));", f"new Point(3, 4)); // {HOSTILE}")
        source = self.write("<b>$(touch x)/Segments.java", text)
        options = ["--freeze=none,exit", "--time=0.02", "--processes=2", "--no-minimum", "--html=a page.html"]
        document = json.loads(self.freezevm("compare", "--json", *options, source).stdout)
        for row in document["placements"]:
            self.assertEqual([each["name"] for each in row["results"]], ["Segments.publish"])
            self.assertGreater(row["results"][0]["ns_per_op"], 0)

        page = Page(self.folder / "a page.html")
        self.assertNotIn("script", page.tags)
        self.assertEqual([link for link in page.links if not link.startswith("#")], [])
        self.assertIn(HOSTILE, page.text)
        self.assertIn(str(source), page.text)
        self.assertEqual(page.tags.count("figure"), page.classes.count({"witness"}))
        self.assertEqual(page.tags.count("svg"), page.tags.count("figure") + 1)
        self.assertEqual(sorted(os.listdir(self.folder)), [source.parent.name, "a page.html"])

        self.remove_jdk()  # And with it Graphviz.
        self.freezevm("compare", "--no-bench", *options, source)
        self.assertIn("There is no picture", Page(self.folder / "a page.html").text)

    def test_each_barrier_says_whether_it_is_needed_and_equal_witnesses_are_one(self) -> None:
        self.freezevm("compare", "--no-bench", "--no-minimum", "--freeze=exit,all-fields,minimal",
                      "--html=page.html", SAMPLE)
        page = Page(self.folder / "page.html")
        self.assertEqual(len([name for name in page.ids if name.startswith("forbidden")]), 2)
        self.assertIn("under every placement", page.text)
        self.assertIn("needed: ", page.text)
        self.assertIn("not needed", page.text)
        anchors = {link[1:] for link in page.links if link.startswith("#without")}
        self.assertTrue(anchors and anchors <= set(page.ids))
        self.assertNotRegex(page.text, r"\b(b|b\.\w\w|jmp|j\w\w?) #?0x")
        # The listings differ in barriers alone, so all three share each store.
        html = (self.folder / "page.html").read_text()
        stores = re.findall(r'<p class="l ([^"]*)"><code>str [^<]*</code><i>final', html)
        self.assertEqual(stores, ["p0 p1 p2"] * 6)

    def test_the_runtimes_are_one_table_with_counts_by_kind(self) -> None:
        run = self.freezevm("compare", "--json", "--no-bench", "--freeze=runtimes", SAMPLE)
        rows = {row["label"]: row for row in json.loads(run.stdout)["placements"]}
        self.assertEqual(len(rows), 9)
        for row in rows.values():
            self.assertEqual(sum(row["aarch64_in_code"].values()), row["barriers"]["aarch64"])
        self.assertGreater(rows["dotnet"]["aarch64_in_code"]["stlr"], 0)
        self.assertGreater(rows["hotspot-c2-17"]["aarch64_in_code"]["dmb ish"], 0)

    def test_trouble_in_one_test_costs_that_test_alone(self) -> None:
        source = self.write("Race.java", RACE % "".join(TEST % each for each in [
            ("Exits", "public Exits() { System.exit(0); }", "1"),
            ("Hangs", "volatile boolean go; public Hangs() { while (!go) {} }", "1"),
            ("Lacks", "", "new java.util.concurrent.Phaser(1).getUnarrivedParties()"),
            ("Prints", 'static { System.out.println("set up"); }', "1")]))
        run = self.freezevm("compare", "--json", "--freeze=exit", "--library=small",
                            "--time-limit=2", source)
        (row,) = json.loads(run.stdout)["placements"]
        self.assertFalse(json.loads(run.stdout)["minimum"]["found"])
        self.assertEqual([test["verdict"] for test in row["tests"]["armv8"]],
                         ["incomplete", "incomplete", "unsupported", "ok"])
        self.assertIn("Phaser", row["tests"]["armv8"][2]["reason"])

    def test_a_pass_that_the_language_does_not_promise_is_marked(self) -> None:
        source = self.write("Race.java", RACE % (TEST % ("Plain", "", "b.v")))
        table = self.freezevm("compare", "--freeze=all-fields", "--no-minimum", source).stdout
        self.assertRegex(table, r"all-fields +ok\* +ok\* ")
        self.assertIn('Race.Plain: Not safe in Java: the language allows "0"', table)

        source = self.write("Race.java", RACE % (TEST % ("Listed", "", "java.util.List.of(b).size()")))
        table = self.freezevm("compare", "--freeze=none", "--library=small", "--no-minimum", source)
        self.assertRegex(table.stdout, r"Race.Listed: .*freezevm's own java.util.List")
        self.assertIn("armv8: --freeze=none.", table.stdout)

    def test_a_plain_program_is_a_test(self) -> None:
        source = self.write("Main.java", """
            public class Main {
                record Box(int v) {}
                static Box box;
                public static void main(String[] arguments) {
                    new Thread(() -> box = new Box(1)).start();
                    Box seen = box;
                    assert seen == null || seen.v == 1;
                }
            }""")
        run = self.freezevm("compare", "--json", "--freeze=exit,none", source)
        rows = json.loads(run.stdout)["placements"]
        self.assertEqual([row["verdicts"]["armv8"] for row in rows], ["ok", "forbidden"])
        self.assertEqual(rows[0]["barriers"]["aarch64"] - rows[1]["barriers"]["aarch64"], 1)
        self.assertEqual(rows[0]["over_minimum"] - rows[1]["over_minimum"], 1)
        self.assertGreaterEqual(rows[1]["over_minimum"], 0)

    def test_no_bench_changes_no_count(self) -> None:
        source = self.write("Maker.java", """
            public class Maker {
                record P(int x) {}
                int v;
                @org.openjdk.jmh.annotations.Benchmark public Object make() { return new P(v); }
                static Object unused(int a) { return new P[] {new P(a), new P(a)}; }
            }""")
        for options in ["--no-bench"], ["--time=0.01", "--processes=2"]:
            run = self.freezevm("compare", "--json", "--freeze=exit", *options, source)
            self.assertEqual(json.loads(run.stdout)["placements"][0]["barriers"]["aarch64"], 2)

    def test_input_without_tests_gets_counts_and_no_verdict(self) -> None:
        table = self.freezevm("compare", self.write("Plain.j", jasmin_printer("Plain", "x"))).stdout
        self.assertRegex(table, r"^placement +x86-64 +aarch64\n")
        self.assertIn("no @JCStressTest", table)

    def test_a_failed_run_leaves_the_old_page(self) -> None:
        page = self.write("report.html", "yesterday's")
        self.write("Bad.j", "nonsense")
        self.assert_refused(["compare", "--html=report.html", "Bad.j"], "Bad.j:1")
        self.assertEqual(page.read_text(), "yesterday's")
        self.assert_refused(["compare", "--html=gone/report.html", "Bad.j"], "cannot write gone/")
