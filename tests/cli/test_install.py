"""The installed program works from an empty folder, on the samples installed with it."""

import os
import subprocess
from pathlib import Path

from harness import CommandTest, jasmin_printer

BUILD = os.environ["FREEZEVM_BUILD"]


class Install(CommandTest):
    def set_up_with(self, *command: str | Path) -> None:
        subprocess.run(command, check=True, stdout=subprocess.DEVNULL)

    def assert_works(self, prefix: Path) -> None:
        self.program = str(prefix / "bin/freezevm")
        sample = prefix / "share/freezevm/samples/compare/Segments.java"
        self.assertIn("ok", self.freezevm("check", sample).stdout)
        self.assertIn("forbidden", self.freezevm("compare", "--no-bench", sample).stdout)
        self.assert_prints("installed", self.write("Hello.j", jasmin_printer("Hello", "installed")))
        self.assertTrue((prefix / "share/doc/freezevm/docs/commands.md").is_file())
        self.assertTrue((prefix / "share/doc/freezevm/samples/Hello.java").is_file())
        # So it cannot depend on the checkout.
        self.assertNotIn(BUILD.encode(), Path(self.program).read_bytes())

    def test_cmake_install(self) -> None:
        prefix = self.folder.parent / "prefix"
        self.set_up_with("cmake", "--install", BUILD, "--strip", "--prefix", prefix)
        self.assert_works(prefix)

    def test_debian_package(self) -> None:
        place = self.folder.parent
        self.set_up_with("cpack", "--config", f"{BUILD}/CPackConfig.cmake", "-B", place)
        (package,) = place.glob("freezevm_*.deb")
        self.set_up_with("dpkg", "--extract", package, place)
        self.assert_works(place / "usr")
