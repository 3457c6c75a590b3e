"""Maven and Gradle folders, built or not."""

import json
import os
import shutil
import subprocess

from harness import CommandTest, java_main

POM = """<project><properties><lib.version>2</lib.version></properties><dependencies>
  <!-- <dependency><groupId>x</groupId><artifactId>gone</artifactId></dependency> -->
  <dependency><groupId>com.example</groupId><artifactId>lib</artifactId><version>${lib.version}</version></dependency>
  <dependency><groupId>org.openjdk.jcstress</groupId><artifactId>jcstress-core</artifactId><version>1</version></dependency>
</dependencies></project>"""
LITMUS = """package app;
import org.openjdk.jcstress.annotations.*; import org.openjdk.jcstress.infra.results.*;
@JCStressTest @State @Outcome(expect = Expect.ACCEPTABLE)
public class Race { @Actor public void a(I_Result r) { r.r1 = Made.N; } }"""


class ProjectsTest(CommandTest):
    def setUp(self):
        super().setUp()
        self.environment["HOME"] = str(self.folder / "home")
        self.environment.pop("GRADLE_USER_HOME", None)

    def javac(self, *arguments):
        subprocess.run(["javac", "-J-XX:TieredStopAtLevel=1", *arguments], cwd=self.folder, check=True)

    def install_library(self, jar):
        self.write("Lib.java", "package lib; public class Lib { public static int get() { return 5; } }")
        self.javac("-d", "out", "Lib.java")
        self.write_jar(f"home/{jar}", {"lib/Lib.class": (self.folder / "out/lib/Lib.class").read_bytes()})

    def write_sources(self, module, generated):
        self.write(f"{module}/src/main/java/module-info.java", "module app {}")
        self.write(f"{module}/src/main/java/app/Main.java", java_main("Main", "System.out.println(lib.Lib.get());", "package app;"))
        self.write(f"{module}/src/test/java/app/Race.java", LITMUS)
        self.write(f"{module}/src/test/java/app/UnitTest.java", "package app; class UnitTest { @org.junit.Test void t() {} }")
        self.write(f"{module}/{generated}/app/Made.java", "package app; class Made { static int N = 3; }")
        self.write(f"{module}/{generated}/app/Race_jcstress.java", "package app; @JCStressTest class Race_jcstress extends Runner {}")

    def assert_works(self):
        self.assert_prints("5", "app")
        [test] = json.loads(self.freezevm("check", "app", "--json").stdout)["tests"]
        self.assertEqual((test["name"], test["outcomes"][0]["id"]), ("app.Race", "3"))

    def test_maven(self):
        self.write("app/pom.xml", POM)
        self.write_sources("app", "target/generated-sources/annotations")
        self.assert_refused(["run", "app"], "cache: com.example:lib:2.")
        self.install_library(".m2/repository/com/example/lib/2/lib-2.jar")
        self.assert_works()

    def test_gradle_with_a_module(self):
        self.write("app/settings.gradle", "include 'core'")
        self.write("app/core/build.gradle.kts", 'dependencies {\n  implementation("com.example:lib:2")\n}')
        self.write_sources("app/core", "build/generated/sources/java/main")
        self.install_library(".gradle/caches/modules-2/files-2.1/com.example/lib/2/abc/lib-2.jar")
        self.assert_works()

    def test_a_module_that_the_tests_do_not_use_may_lack_a_dependency(self):
        self.write("app/build.gradle", "dependencies { implementation libs.example }")
        self.write("app/tool/src/main/java/tool/Tool.java", "package tool; public class Tool { public static int n = lib.Lib.get(); }")
        self.write("app/tests/src/main/java/app/Race.java", LITMUS)
        self.write("app/core/src/main/java/app/Made.java", "package app; class Made { static int N = 3; }")
        done = self.freezevm("check", "app", "--json")
        self.assertEqual(json.loads(done.stdout)["tests"][0]["outcomes"][0]["id"], "3")
        self.assertIn("only its jcstress tests", done.stderr)
        self.write("app/core/src/main/java/app/Made.java", "package app; class Made { static int N = tool.Tool.n; }")
        self.assert_refused(["check", "app"], "Tool.java:1", "package lib does not exist")

    def test_built_classes_stand_in_only_while_they_are_current(self):
        self.write("app/pom.xml", "<project/>")
        self.write("Tag.java", "package tool; public @interface Tag {}")
        main = self.write("app/src/main/java/Main.java", java_main("Main", "System.out.println(1);", "@tool.Tag"))
        self.javac("-d", "app/target/classes", "Tag.java", main)
        shutil.rmtree(self.folder / "app/target/classes/tool")
        run = self.freezevm("run", "app")
        self.assertEqual(run.stdout, "1\n")
        self.assertIn("classes that the build left", run.stderr)
        os.utime(self.folder / "app/target/classes/Main.class", (0, 0))
        self.assert_refused(["run", "app"], "package tool does not exist")
