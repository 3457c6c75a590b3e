"""The habits of `java`, and of a shell, carry over."""

import resource
import signal

from harness import CommandTest, jasmin_printer, java_main

SHOW = java_main("Show", 'System.out.println(System.getProperty("key") + " " + String.join("|", args));')


class LauncherTest(CommandTest):
    def setUp(self):
        super().setUp()
        self.write("Hello.j", jasmin_printer("Hello", "hi"))

    def test_no_command_means_run(self):
        for options in [[], ["-Xint", "-Xms8m"], ["-Xbatch"], ["--engine=jit"], ["-cp", "."]]:
            run = self.freezevm(*options, "Hello.j")
            self.assertEqual((run.stdout, run.stderr), ("hi\n", ""))

    def test_flags_of_hotspot_get_a_note_and_agents_a_refusal(self):
        run = self.freezevm("-XX:+UseG1GC", "--add-modules", "java.sql", "Hello.j")
        self.assertEqual(run.stdout, "hi\n")
        self.assertRegex(run.stderr, r"-XX:\+UseG1GC .*ignored\n.*--add-modules .*ignored")
        self.assert_refused(["-javaagent:a.jar", "Hello.j"], "agents")

    def test_argument_files_and_the_environment(self):
        self.write("Show.java", SHOW)
        self.write("options", '\ufeff# A comment\r\n"-Dkey=a \\\r\n   b\\tc" Show.java\r\n\'x y\'')
        self.assertEqual(self.freezevm("@options", "@z", "-XX:z").stdout, "a b\tc x y|@z|-XX:z\n")
        self.assert_refused(["@absent"], "absent")
        self.environment["JAVA_TOOL_OPTIONS"] = "-Dkey='from outside' -javaagent:a.jar"
        run = self.freezevm("Show.java")
        self.assertEqual(run.stdout, "from outside \n")
        self.assertIn("-javaagent:a.jar in JAVA_TOOL_OPTIONS is ignored", run.stderr)
        self.assertEqual(self.freezevm("-Dkey=last", "Show.java").stdout, "last \n")

    def test_an_argument_file_may_give_a_value_and_end_in_a_comment(self):
        self.write("Show.java", SHOW)
        self.freezevm("asm", "--output", "classes", "Show.java")
        self.write("path", "classes\n")
        self.write("whole", "-cp classes Show a#b c\n")
        for arguments in [["-cp", "@path", "Show"], ["@whole"]]:
            self.assert_prints("null ", *arguments)

    def test_a_main_class_may_be_in_a_module_of_the_jdk(self):
        main = "com.sun.tools.javac.Main"
        for arguments in [["-m", f"jdk.compiler/{main}"], [f"--module=jdk.compiler/{main}"], [main]]:
            self.assertRegex(self.freezevm(*arguments, "--version").stdout, r"^javac \d+")
        self.assert_refused(["-m", f"java.base/{main}"], "no class", "java.base")
        self.assert_refused(["-m", "jdk.compiler"], "MODULE/CLASS")

    def test_add_exports_is_obeyed_by_javac_and_by_reflection(self):
        self.write("Peek.java", java_main(
            "Peek", 'System.out.println(jdk.internal.misc.VM.class.getMethod("isBooted").invoke(null));'))
        self.assert_refused(["Peek.java"], "jdk.internal.misc")
        self.assert_prints("true", "--add-exports", "java.base/jdk.internal.misc=ALL-UNNAMED", "Peek.java")

    def test_a_limit_on_processor_time_ends_the_process(self):
        self.write("Busy.java", java_main(
            "Busy", "new Thread(() -> { for (;;) args.clone(); }).start(); for (;;) args.clone();"))
        self.freezevm("asm", "--output", "classes", "Busy.java")
        process = self.start("-cp", "classes", "Busy")
        resource.prlimit(process.pid, resource.RLIMIT_CORE, (0, 0))
        resource.prlimit(process.pid, resource.RLIMIT_CPU, (1, 20))
        self.finish(process, -signal.SIGXCPU)

    def test_source_names_the_release_and_runs_a_script(self):
        self.write("script", "#!/usr/bin/env freezevm\n" + java_main("Script", "var n = 1; System.out.println(n);"))
        self.assertEqual(self.freezevm("--source", "11", "script").stdout, "1\n")
        self.environment["JAVA_TOOL_OPTIONS"] = "-Xss2m"
        errors = self.freezevm("--source", "8", "script", code=2).stderr
        self.assertIn("var", errors)
        self.assertNotIn("Picked up", errors)

    def test_a_short_flag_gets_no_wild_hint(self):
        self.assertNotIn("Did you mean", self.freezevm("check", "-f", "1", "Hello.j", code=2).stderr)
        self.assert_refused(["run", "-freeze=none", "Hello.j"], "Did you mean '--freeze'?")

    def test_a_closed_pipe_is_no_complaint(self):
        methods = "".join(f".method static m{i}()V\n return\n.end method\n" for i in range(2000))
        self.write("Many.j", ".class Many\n.super java/lang/Object\n" + methods)
        with self.start("asm", "Many.j") as process:
            process.stdout.readline()
            process.stdout.close()
            self.assertEqual(process.stderr.read(), "")

    def test_an_error_passes_no_control_character_to_the_terminal(self):
        errors = self.freezevm("run", "a\x1b[2Jb\u202e.java", code=2).stderr
        self.assertIn("a\\u001b[2Jb\\u202e.java", errors)
