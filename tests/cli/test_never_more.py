"""On generated methods, `minimal` executes no more barriers than `exit`, and profitable hoisting no
more final loads than none. FREEZEVM_SEEDS="FIRST END" picks other methods."""

import json
import os
import random
import re
from collections import Counter
from typing import Any

from harness import CommandTest

SEEDS = range(*map(int, os.environ.get("FREEZEVM_SEEDS", "0 120").split()))

PROGRAM = """
public class Generated {{
    static final class Node {{
        final int v;
        final Node next;
        Node(int v, Node next) {{ this.v = v; this.next = next; }}
    }}
    static final class Leaky {{ final int v; Leaky(int v) {{ sink = this; this.v = v; }} }}
    static final class Cell {{ Object content; }}
    interface Case {{ int run(int bits, int n, Node a, Node b); }}
    static Object sink;
    static Object[] table = new Object[2];
    static void opaque(Object value) {{ System.identityHashCode(value); }}
{classes}
    public static void main(String[] args) {{
        Case[] cases = {{{cases}}};
        int[] inputs = {{{inputs}}};
        Node given = new Node(3, new Node(4, null));
        int sum = 0;
        for (int i = 0; i < cases.length; i++) {{
            for (int round = 0; round < Integer.parseInt(args[0]); round++) {{
                sum = sum * 31 + cases[i].run(inputs[i] >> 2, inputs[i] & 3, given, given.next);
            }}
        }}
        System.out.println(sum);
    }}
}}
"""

ACTIONS = ["{x} = new Node(s, {y});", "{x} = new Node(s, null);", "{x} = {y};", "sink = {x};",
           "o = new Cell();", "o = new int[2];", "o = table.clone();", "o = new Leaky(s);",
           "sink = o;", "table[1] = {x};", "opaque({x});", "opaque(null);", "s += {x}.v;",
           "if (o instanceof Cell cell) cell.content = {x};",
           "{{ Object[] from = {{{x}, o}}, to = new Object[2]; System.arraycopy(from, 0, to, 0, 2); o = to; }}"]


def statements(chance: random.Random, depth: int) -> str:
    """Branches go by the bits of an input that never changes, so that a case keeps to one path."""
    text = ""
    for _ in range(chance.randint(1, 4)):
        kind = chance.random() if depth < 3 else 1
        test = f"(bits & {1 << chance.randrange(8)}) != 0"
        if kind < 0.2:
            text += f"if ({test}) {{ {statements(chance, depth + 1)}}} "
        elif kind < 0.3:
            text += f"if (++s % 7 == 0) {{ {statements(chance, depth + 1)}}} "
        elif kind < 0.45:
            i = f"i{depth}"
            text += f"for (int {i} = 0; {i} < n * 3; {i}++) {{ {statements(chance, depth + 1)}}} "
        elif kind < 0.5:
            text += f"if ({test}) return s; "
        else:
            text += chance.choice(ACTIONS).format(x=chance.choice("ab"), y=chance.choice("ab")) + " "
    return text


def generate() -> str:
    classes, inputs = "", []
    for seed in SEEDS:
        chance = random.Random(seed)
        body = statements(chance, 0) + statements(chance, 0)
        classes += (f"    static class C{seed} implements Case {{ public int run(int bits, int n, "
                    f"Node a, Node b) {{ int s = 0; Object o = null; {body}sink = a; return s; }} }}\n")
        inputs.append(str(chance.randrange(1 << 10)))
    cases = ", ".join(f"new C{seed}()" for seed in SEEDS)
    return PROGRAM.format(classes=classes, cases=cases, inputs=", ".join(inputs))


def barriers_by_case(row: dict[str, Any]) -> Counter[str]:
    counts: Counter[str] = Counter()
    for site in row["sites"]:
        if case := re.match(r"Generated\.(C\d+)\.", site["id"]):
            counts[case[1]] += site["count"]
    return counts


class NeverMore(CommandTest):
    def test_generated_methods(self) -> None:
        source = self.write("Generated.java", generate())
        for engine, rounds in [("jit", "1"), ("tiered", "4000")]:
            with self.subTest(engine):
                run = self.freezevm("profile", "--json", "--top=0", "--verify-ir", f"--engine={engine}",
                                    "--freeze=exit,minimal", "--hoist-finals=off,profitable,all",
                                    source, rounds)
                self.assertEqual(len(set(run.stderr.splitlines())), 1, run.stderr)
                plain, profitable, _, sunk, _, _ = json.loads(run.stdout)["results"]
                self.assertEqual(barriers_by_case(sunk) - barriers_by_case(plain), Counter())
                self.assertLess(sunk["barriers"], plain["barriers"])
                self.assertLess(profitable["final_loads"], plain["final_loads"])
