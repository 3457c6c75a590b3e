"""Barrier ids, --drop-barrier, placement files and presets."""

import codecs
import json
import re
import tempfile
import textwrap

from harness import CHECKOUT, CommandTest

RULES = CHECKOUT / "tests/cli/placements/Rules.java"
SHAPES = CHECKOUT / "tests/cli/placements/Shapes.java"
SAMPLES = CHECKOUT / "samples/placements"
PRESETS = "hotspot-c1 hotspot-c2-17 hotspot-c2 graal art openj9 dotnet go kotlin-native".split()
CACHE = tempfile.TemporaryDirectory()


class PlacementTest(CommandTest):
    def setUp(self):
        super().setUp()
        self.environment["XDG_CACHE_HOME"] = CACHE.name

    def methods(self, source, *options):
        listing = self.freezevm("asm", source, "--target=aarch64", "--json", *options).stdout
        return {method["name"].split("(")[0]: method for method in json.loads(listing)["methods"]}

    def sites(self, method, *options):
        return self.methods(RULES, f"--method={method}", *options)[method]["sites"]

    def outcomes(self, test, *options, code=0):
        report = self.freezevm("check", RULES, f"--test={test}", "--json", *options, code=code)
        return {outcome["id"] for outcome in json.loads(report.stdout)["tests"][0]["outcomes"]}

    def executed(self, *options):
        report = self.freezevm("run", "--stats", "--library=small", *options, RULES).stderr
        return {name: int(count) for name, count in re.findall(r"^  (.*): (\d+)$", report, re.M)}

    def placement(self, *lines):
        return "--freeze=" + str(self.write("mine.toml", "\n".join(["format = 1", *lines, ""])))


class Ids(PlacementTest):
    def test_each_barrier_has_its_own_and_is_dropped_alone(self):
        for options in [[], ["--freeze=publish"], ["--freeze=dotnet"], ["--freeze=hotspot-c2-17"]]:
            ids = [site["id"] for site in self.sites("Rules.twice", *options)]
            self.assertEqual(len(ids), len(set(ids)))
            for each in ids[:2]:
                left = self.sites("Rules.twice", f"--drop-barrier={each}", *options)
                self.assertEqual([site["id"] for site in left], [other for other in ids if other != each])

    def test_a_site_has_its_kind_cause_and_line_on_both_targets(self):
        line = RULES.read_text().splitlines().index("        last = new Table(v);") + 1
        first = {"id": "Rules.twice@0:alloc", "kind": "storestore", "cause": "allocation", "line": line}
        self.assertEqual(self.sites("Rules.twice")[0], first)
        self.assertEqual(self.sites("Rules.twice", "--target=x86-64"), self.sites("Rules.twice"))
        self.assertIn("[Rules.twice@0:alloc]", self.freezevm("asm", RULES, "--method=twice").stdout)

    def test_every_engine_drops_the_same_barriers(self):
        drops = {
            "Rules.twice@5/Rules.Table.new:return": ("freeze storestore", 1),
            "Rules.Table.new:return": ("freeze storestore", 4),
            "Rules.Fails.new:throw": ("freeze storestore", 1),
        }
        [fence] = [site["id"] for site in self.sites("Rules.main") if site["cause"] == "program"]
        drops[fence] = ("program full", 1)
        for engine in ["--engine=interp", "--engine=jit"]:
            before = self.executed(engine)
            for each, (kind, fewer) in drops.items():
                after = self.executed(engine, f"--drop-barrier={each}")
                self.assertEqual(before[kind] - after.get(kind, 0), fewer, (engine, each))

    def test_the_checker_drops_it_on_every_engine(self):
        drop = "--drop-barrier=Rules.Filled.writer@7/Rules.Table.new:return"
        for engine in ["--engine=interp", "--engine=jit"]:
            self.assertEqual(self.outcomes("Filled", engine), {"-1", "7"})
            self.assertIn("0", self.outcomes("Filled", engine, drop, code=1))

    def test_an_unknown_id_lists_the_valid_ones(self):
        for command in ["asm", "check", "run"]:
            arguments = [command, "--drop-barrier=Rules.twice@1:alloc", str(RULES)]
            self.assert_refused(arguments, "'Rules.twice@1:alloc'", "\n  Rules.twice@0:alloc\n")


class Files(PlacementTest):
    def test_a_shipped_file_is_the_placement_of_its_name(self):
        files = sorted(SAMPLES.glob("*.toml"))
        self.assertLess(set(PRESETS), {path.stem for path in files})
        for path in files:
            self.assertEqual(
                self.methods(SHAPES, f"--freeze={path}", "--show=ir")["Shapes.nested"]["sites"],
                self.methods(SHAPES, f"--freeze={path.stem}", "--show=ir")["Shapes.nested"]["sites"],
            )

    def test_it_means_the_same_however_it_is_saved(self):
        text = (SAMPLES / "hotspot-c2-17.toml").read_text()
        crlf = text.replace("\n", "\r\n")
        expected = self.sites("Rules.twice", "--freeze=hotspot-c2-17")
        for saved in [codecs.BOM_UTF8 + crlf.encode(), crlf.encode("utf-16"), text.rstrip().encode()]:
            path = self.write("saved.toml", saved)
            self.assertEqual(self.sites("Rules.twice", f"--freeze={path}"), expected)

    def test_an_error_gives_the_line_and_the_valid_values(self):
        cases = [
            (['merge = "snk"'], ["mine.toml:2", "'snk'", "never, adjacent, block, group, sink"]),
            (["", 'at = ["return",', '"exit"]'], ["mine.toml:4", "before-super"]),
            (['marge = "sink"'], ["mine.toml:2", "'marge'", "merge"]),
            (["strength = full"], ["mine.toml:2", "not TOML"]),
            (['at = ["return",}'], ["mine.toml:2", "not TOML"]),
            (["", "[=]"], ["mine.toml:3", "not TOML"]),
            (["k" * 300_000 + " = [" + "1," * 300_000 + "]"], ["mine.toml:2", "unknown key"]),
            (["strength = 3"], ["mine.toml:2", "storestore, release, full"]),
            (['sound = "yes"'], ["mine.toml:2", "true or false"]),
            (['release-stores = "publishing"'], ["mine.toml:2", "group or sink"]),
            (['merge = "sink"', 'pages = "lazy"'], ["mine.toml:3", "cannot merge"]),
        ]
        for lines, phrases in cases:
            self.assert_refused(["asm", self.placement(*lines), str(RULES)], *phrases)
        for text in ['merge = "sink"\n', "format = 2\n"]:
            self.write("old.toml", text)
            self.assert_refused(["asm", "--freeze=old.toml", str(RULES)], "old.toml:1", "format = 1")
        self.assert_refused(["asm", "--freeze=absent.toml", str(RULES)], "absent.toml")
        self.assert_refused(["asm", "--freeze=runtimes", str(RULES)], "bench and compare")

    def test_a_freeze_before_super_covers_what_is_captured(self):
        strict = self.placement('at = ["before-super", "return", "throw"]')
        for engine in ["--engine=interp", "--engine=jit"]:
            self.assertEqual(self.outcomes("Captured", engine), {"-1", "0", "4"})
            self.assertEqual(self.outcomes("Captured", engine, strict), {"-1", "4"})

    def test_both_engines_execute_the_same_barriers_by_each_rule(self):
        rules = [
            ['at = ["return"]', 'strength = "release"', 'arm-release = "ish"'],
            ['at = ["before-super", "final-store"]', 'strength = "full"'],
            ['constructors = "declares-final"', 'at = "caller"', 'strength = "full"'],
        ]
        for lines, freezes in zip(rules, [5, 12, 5]):
            for engine in ["--engine=interp", "--engine=jit"]:
                self.assertEqual(self.executed(self.placement(*lines), engine)["freeze full"], freezes, lines)

    def test_barrier_overrides_the_strength_of_a_file(self):
        kinds = {site["kind"] for site in self.sites("Rules.twice", "--freeze=hotspot-c2", "--barrier=full")}
        self.assertIn("full", kinds)


class Presets(PlacementTest):
    def test_hotspot_17_has_the_barriers_of_the_real_compilers(self):
        expected = re.findall(r"static void (\w+)\(.*// (.*) \| (.*)", SHAPES.read_text())
        self.assertGreaterEqual(len(expected), 6)
        for column, preset in [(1, "hotspot-c1"), (2, "hotspot-c2-17")]:
            methods = self.methods(SHAPES, f"--freeze={preset}")
            for row in expected:
                texts = [line.get("text", "") for line in methods[f"Shapes.{row[0]}"]["lines"]]
                found = [text[4:].replace("ishst", "st") for text in texts if text.startswith("dmb")]
                self.assertEqual(found, row[column].split(), (preset, row[0]))
            self.assertEqual(methods["Shapes.local"]["sites"], [])

    def test_the_others_on_three_nested_objects(self):
        expected = {
            "hotspot-c2": ["storestore"] * 3,
            "graal": ["storestore"],
            "art": ["storestore"] * 3,
            "openj9": ["storestore"],
            "dotnet": ["release-store"] * 3,
            "go": ["storestore"] * 3,
            "kotlin-native": ["full"] * 3,
        }
        for preset, kinds in expected.items():
            sites = self.methods(SHAPES, f"--freeze={preset}")["Shapes.nested"]["sites"]
            self.assertEqual([site["kind"] for site in sites], kinds, preset)

    def test_all_but_those_with_no_freeze_publish_a_filled_array(self):
        for preset in PRESETS:
            safe = preset not in ["go", "kotlin-native"]
            found = self.outcomes("Filled", f"--freeze={preset}", code=0 if safe else 1)
            self.assertEqual(found == {"-1", "7"}, safe, preset)
            self.assertNotIn("garbage", found)

    def test_lazy_pages_need_no_dependency(self):
        self.assertIn("garbage", self.outcomes("Filled", "--model=alpha", code=1))
        self.assertEqual(self.outcomes("Filled", "--model=alpha", "--freeze=paged-lazy"), {"-1", "7"})


class Manual(PlacementTest):
    PAGE = (CHECKOUT / "docs/placements.md").read_text()

    def test_the_invented_placement_is_refuted_and_then_mended(self):
        throwing = CHECKOUT / "samples/litmus/ThrowingConstructor.java"
        segments = CHECKOUT / "samples/compare/Segments.java"
        first, mended = re.findall(r"```toml\n(.*?)```", self.PAGE, re.S)
        for text, code in [(first, 1), (mended, 0)]:
            self.write("mine.toml", text)
            self.assertEqual(self.methods(segments, "--freeze=mine.toml")["Segments.publish"]["barriers"], 3)
            self.freezevm("check", "--freeze=mine.toml", throwing, code=code)

    def test_the_placement_in_cxx_is_the_one_that_the_tests_compile(self):
        [example] = re.findall(r"```cpp\n(.*?) *```", self.PAGE, re.S)
        self.assertEqual(textwrap.dedent(example), (CHECKOUT / "tests/jit/unary.inc").read_text())


class TrustedFinals(PlacementTest):
    def test_the_load_of_a_constants_final_goes(self):
        self.assertEqual(len(self.sites("Rules.constantCells", "--reads=fence-finals")), 1)
        self.assertEqual(self.sites("Rules.constantCells", "--reads=fence-finals", "--trust-finals"), [])

    def test_compiled_code_misses_a_later_write(self):
        sample = CHECKOUT / "samples/TrustedFinals.java"
        for options, seen in [([], 9), (["--trust-finals"], 8)]:
            expected = f"before: 8\nreflection sees: 9\nthe code sees: {seen}"
            self.assert_prints(expected, "--engine=jit", *options, sample)
