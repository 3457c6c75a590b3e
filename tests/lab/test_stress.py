"""`freezevm stress`: the shapes of tests, tests that go wrong, and a real race."""

import os
import unittest
from typing import Any

from lab_command import freezevm


def stress(tests: str, *options: str) -> tuple[int, dict[str, dict[str, Any]]]:
    run = freezevm("stress", "--json", "Litmus.java", "--test", tests, *options)
    return run.code, {test["name"].split(".")[-1]: test for test in run.entries("tests")}


def ids(test: dict[str, Any]) -> list[str]:
    return [outcome["id"] for outcome in test["outcomes"] if outcome["count"] > 0]


class Stress(unittest.TestCase):
    def test_every_shape_on_every_engine(self) -> None:
        for engine in ["tiered", "interp", "jit"]:
            with self.subTest(engine):
                code, tests = stress("Shapes", "--time=0.05", "--timeout=60", f"--engine={engine}")
                self.assertEqual({name: ids(test) for name, test in tests.items()}, {
                    "Inherits": ["1"], "SeparateState": ["1"], "MixedResult": ["true, é, NaN"],
                    "ObjectResult": ["equal to no other, -9223372036854775808, null"],
                    "OwnResult": ["new word"], "SixActors": ["6"], "Handshake": ["7"],
                    "Interrupted": ["TERMINATED"]})
                self.assertEqual(code, 0)
                for name in ["Inherits", "SeparateState"]:
                    self.assertEqual(tests[name]["description"], "From the base")
                    self.assertEqual(tests[name]["outcomes"][0]["expect"], "ACCEPTABLE_INTERESTING")

    @unittest.skipIf(len(os.sched_getaffinity(0)) < 2, "a race needs two cores")
    def test_store_buffering_is_seen_and_fails_the_test(self) -> None:
        for _ in range(200):
            code, tests = stress("StoreBuffering", "--time=0.3", "--timeout=60")
            if code != 0:
                break
        self.assertEqual((code, tests["StoreBuffering"]["verdict"]), (1, "forbidden"))
        self.assertEqual([o["id"] for o in tests["StoreBuffering"]["outcomes"] if not o["allowed"]],
                         ["0, 0"])

    def test_a_test_that_goes_wrong_says_how_and_spares_the_others(self) -> None:
        code, tests = stress("Throws|Exits|Unlinked|Endless", "--time=60", "--timeout=60", "--library=small")
        self.assertEqual(code, 3)
        for name, verdict, reason in [
            ("Throws", "incomplete", "@Actor thrower threw java.lang.ArithmeticException"),
            ("Exits", "incomplete", "exited with code 0"),
            ("Unlinked", "unsupported", "java.sql.Date"),
            ("Endless", "incomplete", "more than 10000 different outcomes"),
        ]:
            self.assertEqual(tests[name]["verdict"], verdict)
            self.assertRegex(tests[name]["reason"], reason)

    def test_a_hang_keeps_the_counts_so_far(self) -> None:
        code, tests = stress("Hangs|Stale", "--time=60", "--timeout=1.5")
        self.assertEqual(code, 3)
        self.assertRegex(tests["Hangs"]["reason"], "^@Actor forever did not return.*--timeout")
        self.assertEqual(ids(tests["Hangs"]), ["0"])
        self.assertEqual((tests["Stale"]["verdict"], ids(tests["Stale"])), ("ok", ["STALE"]))

    def test_ctrl_c_prints_the_counts_so_far(self) -> None:
        run = freezevm("stress", "--json", "Litmus.java", "--test=Hangs|Stale", "--time=200",
                       "--timeout=200", interrupt_at="hanging")
        [test] = run.entries("tests")
        self.assertEqual((run.code, test["reason"], ids(test)), (130, "interrupted", ["0"]))

    def test_malformed_tests_are_named_with_their_fault(self) -> None:
        for name, fault in [("NoActor", "no @Actor"), ("NoState", "mark it @State"),
                            ("TwoResults", "two result classes"), ("Parameter", "type int"),
                            ("Inner", "declare it static"), ("Absent", "matches --test")]:
            run = freezevm("stress", "Litmus.java", f"--test=Malformed.{name}")
            self.assertEqual(run.code, 2)
            self.assertIn(fault, run.errors)
