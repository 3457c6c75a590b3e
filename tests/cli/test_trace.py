"""`freezevm run --trace`."""

import re

from harness import CommandTest

TRACED = """.class public Traced
.super java/lang/Object
.field final x J

.method <init>(J)V
    aload_0
    invokespecial java/lang/Object/<init>()V
    aload_0
    lload_1
    putfield Traced/x J
    return
.end method

.method public static main([Ljava/lang/String;)V
    .catch java/lang/ArithmeticException from Start to Caught using Caught
    new Traced
    dup
    ldc2_w 7
    invokespecial Traced/<init>(J)V
    astore_1
    ldc "a\\n"
    fconst_2
    swap
    dup_x1
Start:
    iconst_1
    iconst_0
    idiv
    return
Caught:
    pop
    aload_1
    freeze
    return
.end method
"""

ENDLESS = """.class public Endless
.super java/lang/Object
.method public static main([Ljava/lang/String;)V
Again:
    goto Again
.end method
"""


class TraceTest(CommandTest):
    def trace(self, *options):
        run = self.freezevm("run", *options, self.write("Traced.j", TRACED))
        self.assertEqual(run.stdout, "")
        return [re.sub(r"\s+(\d+: )?", " ", line) for line in run.stderr.splitlines()]

    def test_shows_each_instruction_with_its_values_and_each_barrier(self):
        lines = self.trace("--trace")
        arguments = "String[]#1"
        expected = [
            f"[main] Traced.main new Traced stack [] locals [{arguments}, -]",
            "[main] Traced.main storestore barrier [Traced.main@0:alloc]",
            "[main] Traced.<init> putfield Traced.x stack [Traced#1, 7L] locals [Traced#1, 7L, -]",
            "[main] Traced.<init> freeze Traced#1: storestore barrier [Traced.new:return]",
            f'[main] Traced.main iconst_1 stack ["a\\n", 2.0f, "a\\n"] locals [{arguments}, Traced#1]',
            f"[main] Traced.main pop stack [ArithmeticException#1] locals [{arguments}, Traced#1]",
        ]
        self.assertEqual([line for line in lines if line in expected], expected)
        self.assertRegex(lines[-2], r"freeze Traced#1: storestore barrier \[Traced.main@\d+:freeze\]")
        self.assertEqual(lines, self.trace("--trace", "--collect-every=1"))

    def test_a_pattern_chooses_the_methods_and_the_options_the_barriers(self):
        lines = self.trace("--trace=Traced.<init>", "--freeze=none")
        self.assertEqual(len(lines), 6)
        self.assertTrue(all(line.startswith("[main] Traced.<init>") for line in lines))
        self.assertEqual(self.trace(), [])

    def test_ends_when_nobody_reads_it(self):
        with self.start("run", "--trace", self.write("Endless.j", ENDLESS)) as process:
            self.assertIn("goto 0", process.stderr.readline())
            process.stderr.close()
            try:
                self.assertEqual(process.wait(timeout=60), 141)
            finally:
                process.kill()
