"""Classes that no longer fit those that were compiled against them (JVMS 5.4.3 and 6.5), cold and hot."""

import subprocess

from harness import CommandTest

SOURCE = """
interface Shape { default int sides() { return 4; } }
interface Square extends Shape {}
class Tile implements Square {}
class Tiler { static Square make() { return new Tile(); } }
class Removed extends RuntimeException {}
class Handler { static void run() { try { throw new ArithmeticException(); } catch (Removed e) {} } }

public class Main {
    static void call() { Tiler.make().sides(); }

    static void handle() { Handler.run(); }

    static String failureOf(Runnable action) {
        try { action.run(); return "none"; } catch (Throwable e) { return e.getClass().getSimpleName(); }
    }

    public static void main(String[] args) {
        Runnable action = args[0].equals("call") ? Main::call : Main::handle;
        var seen = new java.util.TreeSet<String>();
        for (int i = 0; i < 30_000; i++) seen.add(failureOf(action));
        System.out.println(seen);
    }
}
"""


class Linkage(CommandTest):
    def setUp(self):
        super().setUp()
        for name, text in [("Main.java", SOURCE), ("Tile.java", "class Tile implements Shape {}")]:
            subprocess.run(["javac", "-cp", "out", "-d", "out", self.write(name, text)], cwd=self.folder, check=True)
        (self.folder / "out/Removed.class").unlink()

    def assert_always_throws(self, action, error):
        for engine in ["interp", "jit", "tiered"]:
            with self.subTest(engine):
                self.assert_prints(f"[{error}]", f"--engine={engine}", "-cp", "out", "Main", action)

    def test_a_receiver_must_have_the_interface_that_the_call_names(self):
        self.assert_always_throws("call", "IncompatibleClassChangeError")

    def test_a_missing_catch_type_takes_the_place_of_the_exception(self):
        self.assert_always_throws("handle", "NoClassDefFoundError")
