"""The compiler neither waits for a class nor needs executable memory for a program to run."""

import ctypes
import subprocess
import sys

from harness import CommandTest, jasmin_printer

PR_SET_MDWE, PR_GET_MDWE, REFUSE_EXEC_GAIN = 65, 66, 1
WITHOUT_EXECUTABLE_MEMORY = f"""import ctypes, os, sys
assert ctypes.CDLL(None).prctl({PR_SET_MDWE}, {REFUSE_EXEC_GAIN}, 0, 0, 0) == 0
os.execv(sys.argv[1], sys.argv[1:])"""


def racing_to_initialise(classes, strings):
    """One thread compiles a loop that names a class, while another is setting its constants."""
    members = []
    calls = []
    for i in range(classes):
        constants = ", ".join(f'S{j} = "{i}.{j}"' for j in range(strings))
        members.append(f"static class K{i} {{ static final String {constants}; static int n; }}")
        members.append(
            f"static int hot{i}() {{ int s = 0; for (int k = 1; k < 50000; k++) "
            f"try {{ s += s / k; }} catch (ArithmeticException e) {{ K{i}.n--; }} return s; }}"
        )
        calls.append(f"loaded = K{i}.class; t = new Thread(() -> K{i}.n++); t.start(); hot{i}(); t.join();")
    return (
        f"public class Race {{ {' '.join(members)} public static void main(String[] a) throws Exception"
        f' {{ Thread t; Object loaded; {" ".join(calls)} System.out.println("done"); }} }}'
    )


class CompilerLimits(CommandTest):
    def test_compiling_does_not_wait_for_a_class_that_another_thread_initialises(self):
        self.assert_prints("done", self.write("Race.java", racing_to_initialise(8, 2000)))

    def test_the_interpreter_carries_on_where_executable_memory_is_refused(self):
        if ctypes.CDLL(None).prctl(PR_GET_MDWE, 0, 0, 0, 0) < 0:
            self.skipTest("the kernel cannot refuse it")
        source = self.write("Main.j", jasmin_printer("Main", "hello"))
        command = [sys.executable, "-c", WITHOUT_EXECUTABLE_MEMORY, self.program, "run", "--engine=jit"]
        command += ["--log=warn", source]
        run = subprocess.run(command, capture_output=True, text=True, env=self.environment, check=False)
        self.assertEqual((run.returncode, run.stdout), (0, "hello\n"), run.stderr)
        self.assertIn("executable memory is refused", run.stderr)
