"""Includes run one way through the layers and their folders, and some libraries belong to one place."""

import re
import unittest
from collections.abc import Iterator

from harness import CHECKOUT

LAYERS = ["bytecode", "gc", "vm", "jit", "lab", "cli"]
# Each includes only those before it. "" stands for the files that lie loose in the folder.
VM_FOLDERS = ["", "classlib", "loading", "threads", "heap", "execution", "interpreter", "callsites", "natives"]
CHECKER_FOLDERS = ["graph", "models", "program", "search", "witness", ""]
OWNER_OF_LIBRARY = {"gc/": "gc/", "gc.h": "gc/", "asmjit/": "jit/", "CLI/": "cli/parser.cpp"}


def includes(opening: str) -> Iterator[tuple[str, str]]:
    """Each file of the product with each header that it includes after that bracket or quote."""
    for layer in LAYERS:
        for path in (CHECKOUT / layer).rglob("*"):
            if path.suffix in (".cpp", ".h"):
                pattern = f'^#include {opening}([^">]+)'
                for header in re.findall(pattern, path.read_text("utf-8"), re.MULTILINE):
                    yield str(path.relative_to(CHECKOUT)), header


def rank(path: str) -> int:
    return LAYERS.index(path.split("/")[0])


def upward_includes(folder: str, order: list[str]) -> list[tuple[str, str]]:
    """The includes within the folder that name a later folder. An unlisted folder is an error."""

    def place(path: str) -> int:
        name, slash, _ = path.removeprefix(folder).partition("/")
        return order.index(name if slash else "")

    inside = [pair for pair in includes('"') if all(path.startswith(folder) for path in pair)]
    assert {place(path) for pair in inside for path in pair} == set(range(len(order)))
    return [(file, header) for file, header in inside if place(header) > place(file)]


def enters_the_interpreter(file: str, header: str) -> bool:
    """Calls and the interpreter are mutually recursive, so their sources see each other."""
    is_execution_source = file.startswith("vm/execution/") and file.endswith(".cpp")
    return is_execution_source and header.startswith("vm/interpreter/")


class Layers(unittest.TestCase):
    def test_no_layer_includes_a_later_one(self) -> None:
        pairs = list(includes('"'))
        self.assertEqual({rank(file) for file, _ in pairs}, set(range(len(LAYERS))))
        self.assertEqual([(file, header) for file, header in pairs if rank(header) > rank(file)], [])

    def test_the_runtime_calls_upwards_only_through_its_loose_headers(self) -> None:
        upward = upward_includes("vm/", VM_FOLDERS)
        self.assertEqual([pair for pair in upward if not enters_the_interpreter(*pair)], [])

    def test_no_folder_of_the_checker_includes_a_later_one(self) -> None:
        self.assertEqual(upward_includes("lab/check/", CHECKER_FOLDERS), [])

    def test_libraries_stay_in_their_place(self) -> None:
        strays = [
            (file, header)
            for file, header in includes("<")
            for library, owner in OWNER_OF_LIBRARY.items()
            if header.startswith(library) and not file.startswith(owner)
        ]
        self.assertEqual(strays, [])
