"""Makes small concurrent Java programs around final fields, each from a seed.

A program is a jcstress test that accepts every outcome. One actor builds and publishes objects, one
reads them, and sometimes a third passes references on. All stored numbers are above zero, so a zero
in the result is a store that was missed.
"""

import random

PRELUDE = """\
import org.openjdk.jcstress.annotations.*;
import org.openjdk.jcstress.infra.results.*;

class Cell { int value; }

abstract class Shape { abstract int area(); }

class Link<T> { Link<T> next; T item; }

@Outcome(expect = Expect.ACCEPTABLE)
class Memory<T> {
    final Link<T> head = new Link<>(), tail = new Link<>();
    final Object[] slots = new Object[2];
    final RuntimeException failure = new RuntimeException();
    Cell known = new Cell();
    T p, q, stash;
    volatile T shared;
    boolean flag;
    volatile boolean signal;
    int two = 2, count;

    // Recursion keeps these from being inlined to the end.
    void hand(T item, int depth) { if (depth > 0) hand(item, depth - 1); else q = item; }
    T fetch(int depth) { return depth > 0 ? fetch(depth - 1) : q; }

    static int valueOf(Cell cell) { return cell == null ? -2 : cell.value; }
    static int firstOf(int[] cells) { return cells == null ? -2 : cells[0]; }
    static <T> T itemOf(Link<T> link) { return link == null ? null : link.item; }
}
"""

# For each way from the writer to the reader: how to store {o} through the state {s}, and to load it.
ROUTES = {
    "p": ("{s}p = {o};", "p"),
    "q": ("{s}q = {o};", "q"),
    "call": ("{s}hand({o}, {s}two);", "fetch(two)"),
    "array": ("{s}slots[1] = {o};", "(Node) slots[1]"),
    "volatile": ("{s}shared = {o};", "shared"),
    "tail": ("{s}tail.item = {o};", "tail.item"),
    "chain": ("{s}tail.item = {o}; {s}head.next = {s}tail;", "itemOf(head.next)"),
    "link": ("{{ Link<Node> l = new Link<>(); l.item = {o}; {s}head.next = l; }}", "itemOf(head.next)"),
}

# For each field: its declaration, the constructor's stores in their order, and what a reader asks.
FIELDS = {
    "number": ("final int x;", ["x = 1;"], "{o}.x"),
    "plain": ("int y;", ["y = 2;"], "{o}.y"),
    "array": ("final int[] cells;", ["cells = new int[1];", "cells[0] = 3;"], "firstOf({o}.cells)"),
    "cell": ("final Cell cell;", ["cell = new Cell();", "cell.value = 4;"], "valueOf({o}.cell)"),
    "old": ("final Cell old;", ["old = s.known;", "old.value = 5;"], "valueOf({o}.old)"),
    "inner": ("final Node inner;", ["inner = other;"], "look({o}.inner)"),
}


class Program:
    def __init__(self, seed: int) -> None:
        self.name = f"P{seed}"
        self.dice = random.Random(seed)
        self.fields = self.dice.sample(sorted(FIELDS), self.dice.choice([1, 2, 2, 3]))
        self.routes: list[str] = []
        self.throws = self.chance(0.08)
        self.has_subclass = self.chance(0.2)

    def chance(self, probability: float) -> bool:
        return self.dice.random() < probability

    def store(self, item: str, state: str = "") -> str:
        self.routes.append(self.dice.choice(sorted(ROUTES) + ["p", "q"]))
        return ROUTES[self.routes[-1]][0].format(o=item, s=state)

    def load(self) -> str:
        return ROUTES[self.dice.choice(self.routes)][1]

    def guarded(self, statement: str) -> str:
        """Mostly the statement itself, and otherwise under a branch, a lock or a loop."""
        forms = ["if (flag) {{ {} }}", "if (two == 2) {{ {} }}", "synchronized (this) {{ {} }}",
                 "for (int i = 1; i < two; i++) {{ {} }}"]
        return self.dice.choice(forms).format(statement) if self.chance(0.3) else statement

    def constructor(self) -> str:
        queues = [list(FIELDS[field][1]) for field in self.fields]
        if self.chance(0.35):
            queues.append([self.store("this", "s.")])
        body = []
        while queues := [queue for queue in queues if queue]:
            body.append(self.dice.choice(queues).pop(0))
        if self.throws:
            body.append("s.stash = this; if (s.two == 2) throw s.failure;")
        return " ".join(body)

    def classes(self) -> list[str]:
        declarations = " ".join(FIELDS[field][0] for field in self.fields)
        first = self.question("this", [field for field in self.fields if field != "inner"])
        lines = [
            f"static class Node extends Shape {{ {declarations}",
            f"    Node({self.name} s, Node other) {{ {self.constructor()} }}",
            f"    int area() {{ return {first}; }} }}",
            "static int look(Node node) { return node == null ? -2 : node.area(); }",
        ]
        if self.has_subclass:
            body = ["z = 6;"] + ([self.store("this", "s.")] if self.chance(0.4) else [])
            self.dice.shuffle(body)
            lines += [
                "static class Sub extends Node { final int z;",
                f"    Sub({self.name} s, Node other) {{ super(s, other); {' '.join(body)} }}",
                "    int area() { return z; } }",
            ]
        return lines

    def question(self, item: str, fields: list[str]) -> str:
        return FIELDS[self.dice.choice(fields)][2].format(o=item) if fields else "7"

    def make(self, variable: str, other: str) -> str:
        klass = "Sub" if self.has_subclass and self.chance(0.7) else "Node"
        statement = f"{variable} = new {klass}(this, {other});"
        if self.throws:
            return f"try {{ {statement} }} catch (RuntimeException e) {{ {variable} = stash; }}"
        return statement

    def aside(self) -> str:
        return self.dice.choice(["flag = true;", "signal = true;", "count = 1;", "known.value = 8;",
                                 "synchronized (this) { count = 2; }", "stash = null;"])

    def writer(self) -> str:
        body = [self.guarded(self.make("a", "null"))]
        if self.chance(0.7 if "inner" in self.fields else 0.15):
            body += [self.store("a")] if self.chance(0.3) else []
            body.append(self.guarded(self.make("a", "a")))
        body += [self.aside()] if self.chance(0.3) else []
        body += [self.guarded(self.store("a")) for _ in range(self.dice.choice([1, 1, 1, 2]))]
        body += [self.aside()] if self.chance(0.2) else []
        body += ["head.next = tail;"] if "tail" in self.routes and self.chance(0.5) else []
        whole = " ".join(body)
        return "Node a = null; " + (f"synchronized (this) {{ {whole} }}" if self.chance(0.12) else whole)

    def relay(self) -> str:
        body = f"Node a = {self.load()}; if (a == null) return; "
        if "inner" in self.fields and self.chance(0.4):
            body += self.make("a", "a") + " "
        return body + self.guarded(self.store("a"))

    def observation(self, slot: int, item: str) -> str:
        asked = f"{item}.area()" if self.chance(0.2) else self.question(item, self.fields)
        if "old" in self.fields and self.chance(0.4):
            asked = f"known == {item}.old ? {item}.old.value : -3"
        tests = [f"{item} != null"] * 5 + [f"{item} != null && {condition}"
                                           for condition in ["a == b", "a == b", "signal", "flag"]]
        return self.guarded(f"if ({self.dice.choice(tests)}) r.r{slot} = {asked};")

    def reader(self) -> str:
        body = [f"a = {self.load()};", self.observation(1, "a")]
        if self.chance(0.6):
            body.insert(self.dice.choice([1, 2]), self.guarded(f"b = {self.load()};"))
            body.append(self.observation(2, "b"))
        if self.chance(0.4):
            body.append(self.observation(3, "a"))
        if self.chance(0.3):
            body.insert(self.dice.randrange(len(body) + 1), self.aside())
        return "Node a, b = null; r.r1 = r.r2 = r.r3 = -1; " + " ".join(body)

    def source(self) -> str:
        members = self.classes() + [f"@Actor public void writer() {{ {self.writer()} }}"]
        if self.chance(0.2):
            members.append(f"@Actor public void relay() {{ {self.relay()} }}")
        members.append(f"@Actor public void reader(III_Result r) {{ {self.reader()} }}")
        head = f"@JCStressTest @State class {self.name} extends Memory<{self.name}.Node> {{"
        return "\n    ".join([head, *members]) + "\n}\n"


def source_of(seeds: range) -> str:
    return "\n".join([PRELUDE, *(Program(seed).source() for seed in seeds)])
