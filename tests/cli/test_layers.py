"""Includes run one way through the layers, and some libraries belong to one place."""

import re
import unittest
from collections.abc import Iterator

from harness import CHECKOUT

LAYERS = ["bytecode", "gc", "vm", "jit", "lab", "cli"]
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


class Layers(unittest.TestCase):
    def test_no_layer_includes_a_later_one(self) -> None:
        pairs = list(includes('"'))
        self.assertEqual({rank(file) for file, _ in pairs}, set(range(len(LAYERS))))
        self.assertEqual([(file, header) for file, header in pairs if rank(header) > rank(file)], [])

    def test_libraries_stay_in_their_place(self) -> None:
        strays = [
            (file, header)
            for file, header in includes("<")
            for library, owner in OWNER_OF_LIBRARY.items()
            if header.startswith(library) and not file.startswith(owner)
        ]
        self.assertEqual(strays, [])
