"""--log=debug tells what the machine and the checker do."""

import re

from harness import CHECKOUT, CommandTest


class Log(CommandTest):
    def test_each_collection_and_some_compilation(self) -> None:
        sample = CHECKOUT / "samples/Immutable.java"
        log = self.freezevm("run", "--log=debug", "--stats", "-Xbatch", "--collect-every=2m", sample).stderr
        kinds = re.findall(r"\[debug\] (young|full) collection after \d+ KiB were allocated, in \d+ us", log)
        self.assertEqual(set(kinds), {"young", "full"})
        self.assertIn(f"\ncollections: {len(kinds)}\n", log)
        self.assertRegex(log, r"\[info\] compiled .*Immutable\.")

    def test_restarts_of_a_search_only_when_asked(self) -> None:
        sample = CHECKOUT / "samples/plain/Race.java"
        log = self.freezevm("check", "--log=debug", sample).stderr
        self.assertIn("[debug] the search of executions starts again", log)
        self.assertEqual(self.freezevm("check", sample).stderr, "")
