"""Makes small concurrent Java programs around publication, each from a seed.

A program is a jcstress test that accepts every outcome. One actor builds and publishes objects, one
reads them, and sometimes a third passes references on. All stored numbers are above zero, so a zero
in the result is a store that was missed. Two in three are about final fields. The others hand an
object over by synchronisation, often on a path that is rare or throws.
"""

import random

PRELUDE = """\
class Cell implements Cloneable {
    int value;
    volatile int mark;

    Cell copy() { try { return (Cell) clone(); } catch (CloneNotSupportedException e) { return null; } }
}

abstract class Shape implements Cloneable {
    abstract int area();

    Object copy() { try { return clone(); } catch (CloneNotSupportedException e) { return null; } }
}

class Link<T> { Link<T> next; T item; }

@Outcome(expect = Expect.ACCEPTABLE)
abstract class Memory<T> {
    final Link<T> head = new Link<>(), tail = new Link<>();
    final Object[] slots = new Object[2];
    static final RuntimeException STOP = new RuntimeException();
    final RuntimeException failure = new RuntimeException();
    Cell known = new Cell();
    T p, q, stash;
    Object[] row = new Object[1];
    volatile T shared;
    boolean flag;
    volatile boolean signal;
    int two = 2, count, answer, seen;

    // Recursion keeps these from being inlined to the end.
    void hand(T item, int depth) { if (depth > 0) hand(item, depth - 1); else q = item; }
    T fetch(int depth) { return depth > 0 ? fetch(depth - 1) : q; }
    void descend(int depth) { if (depth > 0) descend(depth - 1); else write(); }

    abstract void write();

    static int valueOf(Cell cell) { return cell == null ? -2 : cell.value; }
    static int firstOf(int[] cells) { return cells == null ? -2 : cells[0]; }
    static Object headOf(Object[] row) { return row[0]; }
    static <T> T itemOf(Link<T> link) { return link == null ? null : link.item; }
}
"""

# For each way from the writer to the reader: how to store {o} through the state {s}, and to load it.
ROUTES = {
    "p": ("{s}p = {o};", "p"),
    "q": ("{s}q = {o};", "q"),
    "call": ("{s}hand({o}, {s}two);", "fetch(two)"),
    "array": ("{s}slots[1] = {o};", "({t}) slots[1]"),
    "volatile": ("{s}shared = {o};", "shared"),
    "tail": ("{s}tail.item = {o};", "tail.item"),
    "chain": ("{s}tail.item = {o}; {s}head.next = {s}tail;", "itemOf(head.next)"),
    "link": ("{{ Link<{t}> l = new Link<>(); l.item = {o}; {s}head.next = l; }}", "itemOf(head.next)"),
    "copy": ("System.arraycopy(new Object[] {{{o}}}, 0, {s}slots, 0, 1);", "({t}) slots[0]"),
    "clone": ("{s}row = new Object[] {{{o}}}.clone();", "({t}) headOf(row)"),
    "cloned": ("{s}slots[0] = {o};", "({t}) headOf(slots.clone())"),
    "static": ("Holder.slot = {o};", "Holder.slot"),
}

# For each way to synchronise: what the writer does, and how the reader sets `ready`.
SIGNALS = [
    ("signal = true;", "ready = signal;"),
    ("synchronized (this) { flag = true; }", "synchronized (this) { ready = flag; }"),
    ("VarHandle.releaseFence(); flag = true;", "ready = flag; VarHandle.acquireFence();"),
    ("VarHandle.fullFence(); flag = true;", "ready = flag; VarHandle.fullFence();"),
]
FENCES = [f"VarHandle.{kind}Fence();" for kind in ["full", "acquire", "release", "storeStore"]]

# For each field: its declaration, the constructor's stores in their order, and what a reader asks.
FIELDS = {
    "number": ("final int x;", ["x = 1;"], "{o}.x"),
    "plain": ("int y;", ["y = 2;"], "{o}.y"),
    "array": ("final int[] cells;", ["cells = new int[1];", "cells[0] = 3;"], "firstOf({o}.cells)"),
    "cell": ("final Cell cell;", ["cell = new Cell();", "cell.value = 4;"], "valueOf({o}.cell)"),
    "old": ("final Cell old;", ["old = s.known;", "old.value = 5;"], "valueOf({o}.old)"),
    "copied": ("final int[] copied;", ["copied = new int[1];", "System.arraycopy(new int[] {9}, 0, copied, 0, 1);"],
               "firstOf({o}.copied)"),
    "twin": ("final int[] twin;", ["twin = new int[] {10}.clone();"], "firstOf({o}.twin)"),
    "held": ("final Cell held;", ["held = Holder.CELL;"], "valueOf({o}.held)"),
    "inner": ("final Node inner;", ["inner = other;"], "look({o}.inner)"),
}


class Program:
    """A `repeatable` one writes no static field, so each of many runs in one process starts afresh."""

    item = ""  # The class of what is published.

    def __init__(self, seed: int, repeatable: bool) -> None:
        self.name = f"P{seed}"
        self.dice = random.Random(seed)
        self.choices = [route for route in sorted(ROUTES) if route != "static" or not repeatable]
        self.routes: list[str] = []
        self.throws = False  # Whether a constructor does.
        self.leaks = False  # Whether a constructor stores `this`.
        self.source = ""

    def chance(self, probability: float) -> bool:
        return self.dice.random() < probability

    def store(self, item: str, state: str = "") -> str:
        self.routes.append(self.dice.choice(self.choices + ["p", "q"]))
        self.leaks |= item == "this"
        return ROUTES[self.routes[-1]][0].format(o=item, s=state, t=self.item)

    def load(self) -> str:
        return ROUTES[self.dice.choice(self.routes)][1].format(t=self.item)

    def guarded(self, statement: str) -> str:
        """Mostly the statement itself, and otherwise under a branch, a lock or a loop."""
        forms = ["if (flag) {{ {} }}", "if (two == 2) {{ {} }}", "synchronized (this) {{ {} }}",
                 "for (int i = 1; i < two; i++) {{ {} }}"]
        return self.dice.choice(forms).format(statement) if self.chance(0.3) else statement

    def leaving(self, statement: str) -> str:
        """The statement on a path that a compiler takes for cold, or may never have seen."""
        forms = ["if (two == 2) {{ {} throw STOP; }}"] * 2 + ["if (two == 2) {{ {} }}", "if (count == 0) {{ {} }}"]
        return self.dice.choice(forms).format(statement)

    def aside(self) -> str:
        return self.dice.choice(["flag = true;", "signal = true;", "count = 1;", "known.value = 8;",
                                 "synchronized (this) { count = 2; }", "stash = null;",
                                 "seen = Holder.CELL.value;", self.dice.choice(FENCES)])

    def assemble(self, writer: str, members: list[str]) -> None:
        call = self.dice.choice(["write();", "descend(2 * two);", "descend(2 * two);"])
        members = [
            f"static class Holder {{ static {self.item} slot; static final Cell CELL = new Cell();"
            " static { CELL.value = 11; } }",
            f"void write() {{ {writer} }}",
            f"@Actor public void writer(IIII_Result r) {{ try {{ {call} }} catch (RuntimeException e) {{}}"
            + (" r.r4 = seen; }" if "seen = before" in writer else " }"),
            *members,
        ]
        item = "Cell" if self.item == "Cell" else f"{self.name}.{self.item}"
        head = f"@JCStressTest @State class {self.name} extends Memory<{item}> {{"
        self.source = "\n    ".join([head, *members]) + "\n}\n"


class Handover(Program):
    item = "Cell"

    def __init__(self, seed: int, repeatable: bool) -> None:
        super().__init__(seed, repeatable)
        self.release, self.acquire = self.dice.choice(SIGNALS)
        self.answers = self.chance(0.3)
        writer = self.writer()
        self.assemble(writer, [f"@Actor public void reader(IIII_Result r) {{ {self.reader()} }}"])

    def writer(self) -> str:
        fill = self.dice.choice(["a.value = 1;"] * 3 + ["a.mark = 1;", "a.value = 1; a.mark = 1;",
                                                       "synchronized (a) { a.value = 1; }"])
        body = ["int before = answer;"] if self.answers else []
        made = f"a = new Cell(); {fill} {self.release if self.chance(0.8) else ''}"
        body.append(f"if (two > 0) {{ {made} }} else a = new Cell();" if self.chance(0.2) else made)
        body += ["a = a.copy();"] if self.chance(0.1) else []
        body += [self.aside()] if self.chance(0.2) else []
        publish = self.store("a") + (" seen = before;" if self.answers else "")
        body.append(self.leaving(publish) if self.chance(0.8) else self.guarded(publish))
        return "Cell a; " + " ".join(body)

    def reader(self) -> str:
        ask = self.dice.choice(["r.r2 = a.value;"] * 3 + ["r.r2 = a.mark; r.r3 = a.value;", "r.r2 = a.copy().value;",
                                                         "synchronized (a) { r.r2 = a.value; }"])
        reply = "if (r.r2 == 1) answer = 1;" if self.answers else ""
        return (f"boolean ready; r.r2 = r.r3 = -1; {self.acquire} r.r1 = ready ? 1 : -1; "
                f"Cell a = {self.load()}; if (a != null) {{ {ask} {reply} }}")


class Finals(Program):
    item = "Node"

    def __init__(self, seed: int, repeatable: bool) -> None:
        super().__init__(seed, repeatable)
        self.fields = self.dice.sample(sorted(FIELDS), self.dice.choice([1, 2, 2, 3]))
        self.throws = self.chance(0.08)
        self.has_subclass = self.chance(0.2)
        members = self.classes()
        writer = self.writer()
        if self.chance(0.2):
            members.append(f"@Actor public void relay() {{ {self.relay()} }}")
        self.assemble(writer, [*members, f"@Actor public void reader(IIII_Result r) {{ {self.reader()} }}"])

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

    def writer(self) -> str:
        body = [self.guarded(self.make("a", "null"))]
        if self.chance(0.7 if "inner" in self.fields else 0.15):
            body += [self.store("a")] if self.chance(0.3) else []
            body.append(self.guarded(self.make("a", "a")))
        body += ["if (a != null) a = (Node) a.copy();"] if self.chance(0.12) else []
        body += [self.aside()] if self.chance(0.3) else []
        for _ in range(self.dice.choice([1, 1, 1, 2])):
            body.append((self.leaving if self.chance(0.2) else self.guarded)(self.store("a")))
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


def program_of(seed: int, repeatable: bool = False) -> Program:
    return (Handover if seed % 3 == 0 else Finals)(seed, repeatable)
