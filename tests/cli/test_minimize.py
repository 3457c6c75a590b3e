"""`freezevm minimize`, and the plans that it saves."""

import codecs
import json
import shlex
import tempfile

from harness import CHECKOUT, CommandTest

SEGMENTS = CHECKOUT / "samples/compare/Segments.java"
REPAIRS = CHECKOUT / "samples/minimize/Repairs.java"
CACHE = tempfile.TemporaryDirectory()

CORNERS = """import static org.openjdk.jcstress.annotations.Expect.*;
import org.openjdk.jcstress.annotations.*;
import org.openjdk.jcstress.infra.results.*;
public class Corners {
    @JCStressTest @State @Outcome(id = "2", expect = ACCEPTABLE)
    public static class LostUpdate {
        int x;
        @Actor public void a() { x++; }
        @Actor public void b() { x++; }
        @Arbiter public void sum(I_Result r) { r.r1 = x; }
    }
    @JCStressTest @State @Outcome(id = "1, 0", expect = FORBIDDEN) @Outcome(expect = ACCEPTABLE)
    public static class Volatile {
        int data; volatile int flag;
        @Actor public void a() { data = 1; flag = 1; }
        @Actor public void b(II_Result r) { r.r1 = flag; r.r2 = data; }
    }
    @JCStressTest(Mode.Termination) @State @Outcome(id = "TERMINATED", expect = ACCEPTABLE)
    public static class Hoisted {
        boolean stop;
        @Actor public void a() { while (!stop) { } }
        @Signal public void b() { stop = true; }
    }
}
"""

PROGRAM = """public class Main {
    static int data;
    static boolean ready;
    public static void main(String[] arguments) throws InterruptedException {
        Thread writer = new Thread(() -> { data = 1; ready = true; });
        writer.start();
        if (ready) assert data == 1;
        writer.join();
    }
}
"""

# With too few barriers the worker may park for good. Then, and only then, the long join times out.
LONG_WAIT = """import java.util.concurrent.locks.LockSupport;
public class LongWait {
    static int waiting, done, data, ready;
    public static void main(String[] args) throws InterruptedException {
        Thread worker = new Thread(() -> {
            data = 1; ready = 1;
            waiting = 1;
            if (done == 0) LockSupport.park();
        });
        worker.start();
        done = 1;
        if (waiting == 1) LockSupport.unpark(worker);
        worker.join(60_000);
        if (ready == 1) assert data == 1;
    }
}
"""

PLUGIN = """import org.openjdk.jcstress.annotations.*;
import org.openjdk.jcstress.infra.results.*;
@JCStressTest @State @Outcome(id = "1, 0", expect = Expect.FORBIDDEN) @Outcome(expect = Expect.ACCEPTABLE)
public class Host {
    public interface Plugin { void put(Host host); }
    public static class Found implements Plugin { public void put(Host host) { host.data = 1; host.flag = 1; } }
    int data, flag;
    final Plugin plugin = (Plugin) Class.forName("Host$Found").getConstructor().newInstance();
    public Host() throws Exception {}
    @Actor public void writer() { plugin.put(this); }
    @Actor public void reader(II_Result r) { r.r1 = flag; r.r2 = data; }
}
"""


class MinimizeTest(CommandTest):
    def setUp(self):
        super().setUp()
        self.environment["XDG_CACHE_HOME"] = CACHE.name

    def minimum(self, *arguments, code=0):
        return json.loads(self.freezevm("minimize", "--json", *arguments, code=code).stdout)

    def assert_proves(self, kinds, *arguments):
        """Also that the plan passes, and that each barrier's command shows why it is needed."""
        minimum = self.minimum(*arguments, "--save=found.plan")
        self.assertTrue(minimum["proved"])
        self.assertEqual(sorted(barrier["kind"] for barrier in minimum["barriers"]), kinds)
        self.freezevm("check", *arguments, "--plan=found.plan")
        for barrier in minimum["barriers"]:
            need = barrier["needed_for"]
            report = self.freezevm(*shlex.split(need["command"])[1:], code=1).stdout
            self.assertIn(f'allows "{need["outcome"]}"', report)
        return minimum

    def test_a_trial_that_hangs_changes_no_later_trial(self):
        self.assert_proves(["full", "full"], self.write("LongWait.java", LONG_WAIT))

    def test_a_class_that_no_code_names_can_have_a_barrier(self):
        barriers = self.assert_proves(["acquire-load", "storestore"], self.write("Host.java", PLUGIN))["barriers"]
        self.assertIn("Host.Found.put@7:before", [barrier["id"] for barrier in barriers])

    def test_one_fence_publishes_three_objects(self):
        [barrier] = self.assert_proves(["storestore"], SEGMENTS)["barriers"]
        self.assertEqual((barrier["line"], barrier["needed_for"]["test"]), (31, "Segments"))
        text = self.freezevm("minimize", SEGMENTS).stdout
        for phrase in ["shared = new Segment", "^ storestore fence before", "proved", "these tests only"]:
            self.assertIn(phrase, text)

    def test_each_model_needs_its_own(self):
        self.assert_proves([], SEGMENTS, "--model=x86-tso")
        self.assert_proves(["acquire-load", "storestore"], SEGMENTS, "--model=alpha")
        self.assert_proves(["acquire-load", "storestore"], REPAIRS, "--test=MessagePassing")
        self.assert_proves(["full", "full"], REPAIRS, "--test=StoreBuffering")
        self.assert_proves(["full", "full"], REPAIRS, "--model=x86-tso")

    def test_compiled_code_alone_is_proved_by_trying_every_smaller_plan(self):
        self.assert_proves(["full", "full"], REPAIRS, "--test=StoreBuffering", "--engine=jit")
        self.assert_proves(["acquire-load"], self.write("Corners.java", CORNERS), "--test=Hoisted")

    def test_a_plain_program(self):
        self.assert_proves(["acquire-load", "storestore"], self.write("Main.java", PROGRAM))

    def test_none_may_be_needed_and_none_may_do(self):
        corners = self.write("Corners.java", CORNERS)
        self.assert_proves([], corners, "--test=Volatile")
        minimum = self.minimum(corners, "--save=none.plan", code=1)
        self.assertEqual((minimum["proved"], minimum["barriers"]), (False, []))
        [hopeless] = [test for test in minimum["tests"] if test["verdict"] != "ok"]
        self.assertEqual(hopeless["name"], "Corners.LostUpdate")
        self.assertIn('"1" remains', hopeless["reason"])
        self.assertFalse((self.folder / "none.plan").exists())

    def test_a_limit_proves_nothing(self):
        minimum = self.minimum(SEGMENTS, "--budget=0.000001", code=3)
        self.assertFalse(minimum["proved"])
        self.assertIn("--budget", minimum["tests"][0]["reason"])


class PlanTest(CommandTest):
    def plan(self, *entries):
        lines = ["format = 1", "barriers = [", *(f"{{ {entry} }}," for entry in entries), "]"]
        self.write("my.plan", codecs.BOM_UTF8 + "\r\n".join(lines).encode())
        return "--plan=my.plan"

    def setUp(self):
        super().setUp()
        self.environment["XDG_CACHE_HOME"] = CACHE.name
        self.main = str(self.write("Main.java", PROGRAM))

    def test_every_engine_executes_the_plan(self):
        plan = self.plan(
            'id = "Main.lambda.main.0@5", kind = "release-store"',
            'id = "Main.lambda.main.0@5", kind = "full", instruction = "putstatic Main.ready"',
            'id = "Main.main@17", kind = "acquire-load"',
        )
        for engine in ["interp", "jit", "tiered"]:
            report = self.freezevm("run", plan, f"--engine={engine}", "--stats", self.main).stderr
            for kind in ["full", "release-store", "acquire-load"]:
                self.assertIn(f"  plan {kind}: 1\n", report)
        code = self.freezevm("asm", plan, "--target=aarch64", "--method=lambda", self.main).stdout
        self.assertEqual((code.count("dmb ish "), code.count("stlr")), (1, 1))

    def test_one_that_does_not_fit_is_refused_with_the_site_named(self):
        cases = [
            ('id = "Main.gone@0", kind = "full"', "Main.gone@0:before", "no method"),
            ('id = "Main.main@1", kind = "full"', "Main.main@1:before", "no instruction"),
            ('id = "Main.main@17", kind = "full", instruction = "getstatic Main.data"', "@17", "Main.ready"),
            ('id = "Main.main@17", kind = "release-store"', "Main.main@17:access", "cannot be made"),
            ('id = "Main.main@17", kind = "dmb"', "'dmb'", "storestore, acquire"),
            ('id = "Main.main", kind = "full"', "'Main.main'", "@offset"),
            ('kind = "full"', "id = ", "kind = "),
        ]
        for entry, *phrases in cases:
            for command in ["run", "check"]:
                self.assert_refused([command, self.plan(entry), self.main], "my.plan:3", *phrases)
        self.write("my.plan", "format = 2\nbarriers = []\n")
        self.assert_refused(["run", "--plan=my.plan", self.main], "my.plan:1", "format = 1")
