"""The JIT sees through constant handles, Fields and updaters, and through Unsafe."""

import re

from harness import CHECKOUT, CommandTest


class Folding(CommandTest):
    def test_only_the_access_is_left(self):
        listing = self.freezevm("asm", CHECKOUT / "tests/library/Folded.java", "--library=jdk",
                                "--show", "ir", "--unfold", "--method", "by.*").stdout
        methods = re.split(r"(?m)^Folded\.(\w+)\(.*\n", listing)[1:]
        left = {
            name: re.findall(r"\b(?:load\.\w+ (?:v0\.)?|(?=call |fence ))(.*)", body)
            for name, body in zip(methods[::2], methods[1::2])
        }
        # The Field may yet be made inaccessible, so that flag is tested.
        by_field = left.pop("byField")
        self.assertRegex(by_field[0], "AccessibleObject.override$")
        self.assertEqual([line for line in by_field[1:] if "call " not in line], ["Folded.plain"])
        self.assertEqual(left, {
            "byUnsafe": ["Folded.plain"],
            "byVarHandle": ["Folded.plain"],
            "byStaticVarHandle": ["Folded.total acquire"],
            "byUpdater": ["Folded.shared volatile"],
            "byGetter": ["Folded.plain"],
            "byConversion": ["Folded.plain"],
        })
