"""A verdict fails closed: whatever goes wrong in one test is never `ok`, and costs no other."""

import json
import subprocess

from harness import CommandTest

IMPORTS = "import org.openjdk.jcstress.annotations.*;\nimport org.openjdk.jcstress.infra.results.*;\n"


def litmus(name, members, outcomes="@Outcome(expect = Expect.ACCEPTABLE)"):
    return f"@JCStressTest @State {outcomes} class {name} {{ {members} }}\n"


def with_set_up(name, statements):
    return litmus(name, f"{name}() {{ {statements} }} @Actor void a(I_Result r) {{ r.r1 = 1; }}")


def forbidding(name, pattern, text):
    outcomes = f"@Outcome(id = {json.dumps(pattern)}, expect = Expect.FORBIDDEN)"
    actor = f"@Actor void a(L_Result r) {{ r.r1 = {json.dumps(text)}; }}"
    return litmus(name, actor, outcomes + "@Outcome(expect = Expect.ACCEPTABLE)")


PATTERNS = [
    (r"\Q-1\E, .*", ["-1, 0", "1, 0"]),
    (r"\Q(a)\E+\Q[", ["(a))[", "(a)(a)["]),
    (r"-\p{Digit}\P{Alpha}", ["-11", "-1a"]),
    (r"(?<v>\d+), \k<v>", ["7, 7", "7, 8"]),
    (r"(a)\11", ["aa1", "a\t"]),
    (r".*(?<!42)", ["0", "42"]),
    (r"[a-z&&[^b]]+", ["ac", "ab", "&"]),
    (r"[^a[0-9]]", ["b", "5", "a"]),
    (r"[[:digit:]]", ["5", "d"]),
    (r"[]a]\[[\d-]", ["][-", "a[5", "b[5"]),
    (r"\u0041\x42\0103\cI", ["ABC\t", "abc\t"]),
    (r"(?i)TRUE|x{2,3}+", ["true", "XX", "x"]),
    (r"a.b", ["a\fb", "a\nb", "a\u2028b", "a\u00e9b"]),
    (r"(?s)a.b$", ["a\nb", "ab"]),
    (r"1|12", ["12", "2"]),
]


FAULTY = """.class public Faulty
.field static x I
.method public static main([Ljava/lang/String;)V
%s
return
.end method
%s
"""

# The JDK's map locks each bin, so the two calls of `fresh` race. The small library's is one monitor.
RACE_IN_A_MAP = """import java.util.*;
import java.util.concurrent.*;
public class Ids {
    static int next;
    static Integer fresh(String key) { return next++; }
    public static void main(String[] args) throws Exception {
        Map<String, Integer> ids = new ConcurrentHashMap<>();
        ExecutorService pool = Executors.newFixedThreadPool(2);
        Future<Integer> a = pool.submit(() -> ids.computeIfAbsent("a", Ids::fresh));
        Future<Integer> b = pool.submit(() -> ids.computeIfAbsent("b", Ids::fresh));
        pool.shutdown();
        int first = a.get(), second = b.get();
        assert first != second;
    }
}
"""


class VerdictsTest(CommandTest):
    def verdicts(self, *arguments, code):
        document = json.loads(self.freezevm(*arguments, "--json", code=code).stdout)
        return {test["name"]: test for test in document["tests"]}

    def test_trouble_in_a_set_up_costs_that_test_alone(self):
        source = IMPORTS + "".join([
            with_set_up("Endless", "while (Flag.spins) {}"),
            with_set_up("Exits", "System.exit(0);"),
            with_set_up("Prints", 'System.out.println("setting up");'),
            with_set_up("Throws", "throw new IllegalStateException();"),
            "class Flag { static volatile boolean spins = true; }",
        ])
        tests = self.verdicts("check", self.write("All.java", source), "--time-limit=1", code=3)
        self.assertEqual(
            {name: test["verdict"] for name, test in tests.items()},
            {"Endless": "incomplete", "Exits": "incomplete", "Prints": "ok", "Throws": "unsupported"},
        )
        self.assertIn("--time-limit", tests["Endless"]["reason"])
        self.assertIn("exited", tests["Exits"]["reason"])

    def test_no_test_sees_the_statics_of_another(self):
        members = "int seen = ++Count.made; @Actor void a(I_Result r) { r.r1 = seen; }"
        source = IMPORTS + litmus("A", members) + litmus("B", members) + "class Count { static int made; }"
        tests = self.verdicts("check", self.write("All.java", source), code=0)
        self.assertEqual([test["outcomes"][0]["id"] for test in tests.values()], ["1", "1"])

    def test_outcome_ids_match_as_in_java(self):
        cases = [(pattern, text) for pattern, texts in PATTERNS for text in texts]
        prints = "".join(f"System.out.println({json.dumps(t)}.matches({json.dumps(p)}));" for p, t in cases)
        oracle = self.write("oracle/Oracle.java", f"class Oracle {{ public static void main(String[] a) {{ {prints} }} }}")
        expected = subprocess.check_output(["java", "-XX:TieredStopAtLevel=1", oracle], text=True).split()
        source = IMPORTS + "".join(forbidding(f"T{i:02}", *case) for i, case in enumerate(cases))
        tests = self.verdicts("check", self.write("All.java", source), "--model=sc", code=1)
        found = [str(test["verdict"] == "forbidden").lower() for test in tests.values()]
        self.assertEqual(list(zip(cases, found)), list(zip(cases, expected)))

    def test_a_pattern_that_cannot_be_used_is_an_error(self):
        patterns = ["(1", "[]", r"\p{javaLowerCase}", "(?x)1 ", "a{", r"\y", "(*ACCEPT)"]
        source = IMPORTS + "".join(forbidding(f"T{i}", each, "1") for i, each in enumerate(patterns))
        path = str(self.write("All.java", source))
        for i, pattern in enumerate(patterns):
            for command in ["check", "stress"]:
                self.assert_refused([command, path, "-t", f"T{i}"], pattern, "regular expression")

    def test_a_pattern_that_would_run_for_ever_is_stopped(self):
        name = "A" * 60
        source = IMPORTS + forbidding(name + "Z", "(a|aa)+(?<!Z)", "a" * 80 + "Z")
        path = str(self.write("All.java", source))
        self.assert_refused(["check", path, "--test=(A|AA)+$"], "too many steps")
        self.assertIn("too many steps", self.verdicts("check", path, code=3)[name + "Z"]["reason"])

    def test_a_verdict_on_the_small_library_names_its_stand_ins(self):
        source = IMPORTS + "import java.util.*;" + "".join([
            litmus("Direct", "@Actor void a(I_Result r) { r.r1 = new ArrayList<>().size(); }"),
            litmus("Inherited", "Bag bag = new Bag(); @Actor void a(I_Result r) { r.r1 = bag.size(); }"),
            litmus("Overridden", "Job job = new Lister(); @Actor void a(I_Result r) { r.r1 = job.go(); }"),
            litmus("SetUp", "int n = new BitSet().size(); @Actor void a(I_Result r) { r.r1 = n; }"),
            litmus("Threads", "@Actor synchronized void a(I_Result r) { Thread.yield(); r.r1 = Math.abs(1); }"),
            "class Bag extends LinkedList<String> {} interface Job { int go(); }",
            "class Lister implements Job { public int go() { return new ArrayDeque<>().size(); } }",
        ])
        path = self.write("All.java", source)
        for command in [["check"], ["stress", "-m", "sanity"]]:
            tests = self.verdicts(*command, path, "--library=small", code=0)
            self.assertEqual(
                {name: test.get("stand_ins") for name, test in tests.items()},
                {
                    "Direct": ["java.util.ArrayList"],
                    "Inherited": ["java.util.LinkedList"],
                    "Overridden": ["java.util.ArrayDeque"],
                    "SetUp": ["java.util.BitSet"],
                    "Threads": None,
                },
            )
        self.assertEqual(self.freezevm("check", path, "-l", "-t", "^[DI]").stdout, "Direct\nInherited\n")

    def test_the_small_library_cannot_clear_a_test(self):
        path = self.write("Ids.java", RACE_IN_A_MAP)
        with self.start("check", path, "--json", "--engine=jit", "--time-limit=1") as process:
            self.assertIn(json.load(process.stdout)["tests"][0]["verdict"], ["incomplete", "forbidden"])
        test = self.verdicts("check", path, "--engine=jit", "--library=small", code=0)["Ids"]
        self.assertIn("java.util.concurrent.ConcurrentHashMap", test["stand_ins"])

    def test_code_that_does_not_link_is_an_input_error(self):
        faults = {
            "getstatic Faulty/y I": "java.lang.NoSuchFieldError: y",
            "iconst_1\niadd": "java.lang.VerifyError: Faulty.main([Ljava/lang/String;)V at offset 1 (iadd), line 5: the stack underflows",
            "invokestatic Faulty/gone()V": "java.lang.NoSuchMethodError: 'void Faulty.gone()'",
            "invokestatic Gone/run()V": "java.lang.NoClassDefFoundError: Gone",
            "aconst_null\ngetfield Faulty/x I": "java.lang.IncompatibleClassChangeError",
        }
        for code, message in faults.items():
            path = str(self.write("Faulty.j", FAULTY % (code, "")))
            self.assertIn(message, self.freezevm("run", path, code=1).stderr)
            for command in ["check", "minimize"]:
                self.assert_refused([command, path], message)

    def test_code_that_never_runs_need_not_link(self):
        unused = ".method static unused()V\ngetstatic Faulty/y I\nreturn\n.end method"
        self.assertEqual(self.verdicts("check", self.write("Faulty.j", FAULTY % ("", unused)), code=0)["Faulty"]["verdict"], "ok")

    def test_jobs_change_neither_the_output_nor_its_order(self):
        def printing(name, statements):
            return with_set_up(name, f'{statements} System.out.println("set-up of {name}");')

        slow = "try { Thread.sleep(200); } catch (InterruptedException e) {}"
        path = self.write("All.java", IMPORTS + printing("A", slow) + printing("B", "") + with_set_up("C", "System.exit(0);")
                          + printing("D", "") + forbidding("E", "x", "x"))
        for command, code in [(["check", "--explain=1"], 1), (["compare", "--freeze=exit,none", "--no-minimum", "--json"], 0)]:
            alone, together = (self.freezevm(*command, path, f"--jobs={jobs}", code=code) for jobs in (1, 3))
            self.assertEqual((alone.stdout, alone.stderr), (together.stdout, together.stderr))
            self.assertRegex(together.stderr, "(?s)set-up of A.*set-up of B.*set-up of D")
        self.assert_refused(["check", str(path), "--jobs=0"], "--jobs")

    def test_what_jcstress_ships_for_unsafe_and_padding_compiles(self):
        members = """@sun.misc.Contended @jdk.internal.vm.annotation.Contended int x; @sun.misc.Contended("y") int y;
            @Actor void a(II_Result r) { x = 1; UNSAFE.fullFence(); r.r1 = y; }
            @Actor void b(II_Result r) { y = 1; U.fullFence(); r.r2 = x; }"""
        source = IMPORTS + "import static org.openjdk.jcstress.util.UnsafeHolder.*;" + litmus("Padded", members)
        test = self.verdicts("check", self.write("Padded.java", source), code=0)["Padded"]
        self.assertEqual([outcome["id"] for outcome in test["outcomes"]], ["0, 1", "1, 0", "1, 1"])

    def test_stress_counts_what_a_plain_program_prints(self):
        bodies = {
            "Prints": ('new Thread(() -> System.out.println("a\\nb")).start();', "a\nb"),
            "Exits": ('System.out.print("c"); System.exit(4);', "c"),
            "Asserts": ("new Thread(() -> { assert a.length > 0; }).start();", "uncaught java.lang.AssertionError"),
        }
        for name, (body, _) in bodies.items():
            self.write(f"src/{name}.java", f"class {name} {{ public static void main(String[] a) {{ {body} }} }}")
        tests = self.verdicts("stress", "src", "--time=0.05", code=1)
        for name, (_, outcome) in bodies.items():
            self.assertEqual([each["id"] for each in tests[name]["outcomes"]], [outcome])
            self.assertEqual(tests[name]["verdict"], "forbidden" if name == "Asserts" else "ok")
