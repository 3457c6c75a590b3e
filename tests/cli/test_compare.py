"""`compare`: its table, its JSON and its page."""

import json
import os
from html.parser import HTMLParser
from pathlib import Path

from harness import CHECKOUT, CommandTest, jasmin_printer

SAMPLE = CHECKOUT / "samples/compare/Segments.java"
HOSTILE = "</svg><script>alert('x')</script> & \"]; }"


class Page(HTMLParser):
    def __init__(self, path: Path) -> None:
        super().__init__()
        self.tags: list[str] = []
        self.links: list[str] = []
        self.text = ""
        self.barriers = 0
        self.feed(path.read_text("utf-8"))

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        self.tags.append(tag)
        self.links += [value or "" for name, value in attrs if name.endswith(("href", "src"))]
        self.barriers += ("class", "barrier") in attrs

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

        table = self.freezevm("compare", "--no-bench", "--reads=plain,acquire", SAMPLE).stdout
        self.assertRegex(table, r"\nexit, acquire +ok +ok +ok ")
        self.assertIn("Fewest barriers that pass on x86-tso and armv8: minimal, plain", table)

    def test_the_page_is_whole_and_keeps_the_users_words_text(self) -> None:
        text = SAMPLE.read_text().replace('"seen half built"', json.dumps(HOSTILE))
        text = text.replace("new Point(3, 4));", f"new Point(3, 4)); // {HOSTILE}")
        source = self.write("<b>$(touch x)/Segments.java", text)
        options = ["--freeze=none,exit", "--time=0.05", "--html=a page.html"]
        document = json.loads(self.freezevm("compare", "--json", *options, source).stdout)
        for row in document["placements"]:
            self.assertEqual([each["name"] for each in row["results"]], ["Segments.publish"])
            self.assertGreater(row["results"][0]["ns_per_op"], 0)

        page = Page(self.folder / "a page.html")
        self.assertNotIn("script", page.tags)
        self.assertEqual([link for link in page.links if not link.startswith("#")], [])
        self.assertIn(HOSTILE, page.text)
        self.assertIn(str(source), page.text)
        self.assertEqual(page.barriers, 3 + 6)
        forbidden = {
            (row["label"], outcome["id"])
            for row in document["placements"]
            for (test,) in row["tests"].values()
            for outcome in test["outcomes"]
            if not outcome["allowed"]
        }
        self.assertEqual(page.tags.count("figure"), len(forbidden))
        self.assertEqual(page.tags.count("svg"), len(forbidden) + 1)
        self.assertEqual(sorted(os.listdir(self.folder)), [source.parent.name, "a page.html"])

        self.remove_jdk()  # And with it Graphviz.
        self.freezevm("compare", "--no-bench", *options, source)
        self.assertIn("There is no picture", Page(self.folder / "a page.html").text)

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
