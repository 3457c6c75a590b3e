"""Random programs of threads, monitors, waits, interrupts, parking, joins, daemons and class initialisers.

A statement is a tuple whose first element names it. Each thread gathers what it observes, a digit at a
time, and prints the number as it ends. An initialiser keeps its last observation in its class's field.
"""

import random
from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Any

Statement = tuple[Any, ...]
Block = tuple[Statement, ...]
NESTING = ("sync", "if")  # The last element of these is a block.

# What a thread observes of a call that may be interrupted, and of a class whose initialiser threw.
RETURNED, INTERRUPTED, FIRST_FAILURE, LATER_FAILURE = 1, 2, 8, 9


@dataclass(frozen=True)
class Program:
    threads: tuple[Block, ...]  # The first is main's. Equal ones share a method.
    daemons: frozenset[int]
    initialisers: tuple[Block, ...]
    racy: bool  # The variables are plain, so the outcomes are those of interleavings only under `sc`.


def statements_of(block: Block) -> Iterator[Statement]:
    for statement in block:
        yield statement
        if statement[0] in NESTING:
            yield from statements_of(statement[-1])


def kinds_in(program: Program) -> set[str]:
    return {statement[0] for block in program.threads + program.initialisers for statement in statements_of(block)}


THEMES = [
    ["waiter", "waiter", "notifier", "notifier", "sync"],
    ["waiter", "waiter", "notifier", "notifier", "interrupt", "interrupted"],
    ["park", "park", "park", "unpark", "unpark", "interrupt", "interrupt", "interrupted"],
    ["join", "join", "alive", "interrupt", "sleep"],
    ["join", "waiter", "notifier"],
    ["use", "use", "use", "sync"],
    ["increment", "increment", "spin", "sync", "if"],
]


class _Generator:
    def __init__(self, rng: random.Random, racy: bool) -> None:
        self.rng, self.racy = rng, racy
        self.count = rng.choice([2, 2, 3])
        self.kinds = [*rng.choice(THEMES), *rng.choice(THEMES)[:rng.randint(0, 2)], "read", "write"]
        self.monitors = ["t1"] if "join" in self.kinds and rng.random() < 0.5 else ["m", "m", "m", "n"]

    def block(self, me: int, length: int, kinds: list[str]) -> Block:
        return tuple(self.statement(me, self.rng.choice(kinds)) for _ in range(length))

    def statement(self, me: int, kind: str) -> Statement:
        rng = self.rng
        variable, monitor, timed = rng.choice("xxy"), rng.choice(self.monitors), rng.random() < 0.4
        if kind == "write":
            return kind, variable, rng.choice([1, 1, 2, 0])
        if kind in ("read", "spin"):
            return kind, variable
        if kind in ("sync", "if"):
            inner = self.block(me, rng.randint(1, 2), [each for each in self.kinds if each not in NESTING])
            return kind, monitor if kind == "sync" else variable, inner
        if kind == "waiter":
            wait = ("wait", monitor, timed) if rng.random() < 0.6 else ("await", monitor, timed, "x")
            around = rng.random() < 0.5  # Then y says that it is waiting.
            return "sync", monitor, (("write", "y", 1), wait, ("write", "y", 0)) if around else (wait,)
        if kind == "notifier":
            steps = [("read", "y"), ("write", "x", 1), *[self.statement(me, "interrupt")] * ("interrupt" in self.kinds)]
            return "sync", monitor, (*(each for each in steps if rng.random() < 0.6), (rng.choice(["notify", "notifyAll"]), monitor))
        if kind in ("interrupt", "unpark"):
            return kind, rng.choice([me, *[each for each in range(self.count) if each != me] * 2])
        if kind in ("join", "alive"):
            others = [each for each in range(1, self.count) if each != me]
            return (kind, rng.choice(others), timed) if others else ("sleep",)
        if kind == "use":
            return kind, rng.randrange(2)
        return (kind, timed) if kind == "park" else (kind,)

    def initialiser(self) -> Block:
        block = self.block(0, self.rng.randint(0, 2), ["read", "read", "write", "use", "notifier"])
        return (*block, ("throw",)) if self.rng.random() < 0.15 else block

    def program(self) -> Program:
        rng = self.rng
        lengths = [rng.randint(1, 3) for _ in range(2)] if self.count == 2 else [rng.randint(0, 1), rng.randint(1, 2), 1]
        threads = [self.block(me, length, self.kinds) for me, length in enumerate(lengths)]
        if self.count == 3 and rng.random() < 0.2 and all(each[0] not in ("join", "alive") for each in statements_of(threads[1])):
            threads[2] = threads[1]
        for child in range(1, self.count):
            parent = 1 if child == 2 and threads[1] != threads[2] and rng.random() < 0.25 else 0
            at = 0 if rng.random() < 0.7 else rng.randint(0, len(threads[parent]))
            threads[parent] = (*threads[parent][:at], ("start", child), *threads[parent][at:])
        daemons = frozenset(child for child in range(1, self.count) if rng.random() < 0.2)
        initialisers = (self.initialiser(), self.initialiser()) if "use" in self.kinds else ()
        return Program(tuple(threads), daemons, initialisers, self.racy)


def draw(rng: random.Random, racy: bool) -> Program:
    return _Generator(rng, racy).program()


def _smaller_blocks(block: Block) -> Iterator[Block]:
    for i, statement in enumerate(block):
        yield block[:i] + block[i + 1:]
        if statement[0] in NESTING:
            yield from ((*block[:i], (*statement[:-1], inner), *block[i + 1:]) for inner in _smaller_blocks(statement[-1]))


def smaller(program: Program) -> Iterator[Program]:
    for part in ("threads", "initialisers"):
        blocks = getattr(program, part)
        for i, block in enumerate(blocks):
            for less in {*_smaller_blocks(block), ()} - {block}:
                yield replace(program, **{part: (*blocks[:i], less, *blocks[i + 1:])})
    yield from (replace(program, daemons=program.daemons - {daemon}) for daemon in program.daemons)


def _java(block: Block, observe: str) -> str:
    return " ".join(_statement(statement, observe) for statement in block)


def _statement(statement: Statement, observe: str) -> str:
    def interruptible(call: str) -> str:
        return f"try {{ {call}; {observe}{RETURNED}; }} catch (InterruptedException e) {{ {observe}{INTERRUPTED}; }}"

    match statement:
        case "write", variable, value: return f"{variable} = {value};"
        case "read", variable: return f"{observe}{variable};"
        case "spin", variable: return f"while ({variable} == 0) Thread.onSpinWait();"
        case "increment",: return f"{{ int c; do c = count.get(); while (!count.compareAndSet(c, c + 1)); {observe}c; }}"
        case "if", variable, body: return f"if ({variable} != 0) {{ {_java(body, observe)} }}"
        case "sync", monitor, body: return f"synchronized ({monitor}) {{ {_java(body, observe)} }}"
        case "wait", monitor, timed: return interruptible(f"{monitor}.wait({'1' * timed})")
        case "await", monitor, timed, variable: return interruptible(f"while ({variable} == 0) {monitor}.wait({'1' * timed})")
        case ("notify" | "notifyAll") as call, monitor: return f"{monitor}.{call}();"
        case ("start" | "interrupt") as call, thread: return f"t{thread}.{call}();"
        case "interrupted",: return f"{observe}(Thread.interrupted() ? 1 : 0);"
        case "park", timed: return "LockSupport.parkNanos(1000);" if timed else "LockSupport.park();"
        case "unpark", thread: return f"LockSupport.unpark(t{thread});"
        case "sleep",: return interruptible("Thread.sleep(1)")
        case "join", thread, timed: return interruptible(f"t{thread}.join({'1' * timed})")
        case "alive", thread, _: return f"{observe}(t{thread}.isAlive() ? 1 : 0);"
        case "throw",: return "if (true) throw new IllegalStateException();"
        case "use", klass:
            return (f"try {{ {observe}C{klass}.seen; }} catch (ExceptionInInitializerError e) {{ {observe}{FIRST_FAILURE}; }}"
                    f" catch (NoClassDefFoundError e) {{ {observe}{LATER_FAILURE}; }}")
    raise ValueError(statement)


PRELUDE = "import java.util.concurrent.atomic.AtomicInteger;\nimport java.util.concurrent.locks.LockSupport;\n"


def source_of(name: str, program: Program) -> str:
    numbers = range(len(program.threads))
    lines = [f"static {'' if program.racy else 'volatile '}int x, y;", "static final Object m = new Object(), n = new Object();",
             f"static Thread {', '.join(f't{i}' for i in numbers)};"]
    if "increment" in kinds_in(program):
        lines.append("static final AtomicInteger count = new AtomicInteger();")
    for i, block in enumerate(program.initialisers):
        lines.append(f"static class C{i} {{ static int seen; static {{ seen = 7; {_java(block, 'seen = ')} }} }}")
    set_up = ["t0 = Thread.currentThread();"]
    for i, block in enumerate(program.threads):
        first = program.threads.index(block)
        if first == i:
            lines.append(f"static void body{i}(long log) {{ {_java(block, 'log = log * 10 + ')} System.out.println(log); }}")
        if i > 0:
            set_up.append(f"t{i} = new Thread(() -> body{first}({i + 1}));" + f" t{i}.setDaemon(true);" * (i in program.daemons))
    lines.append(f"public static void main(String[] args) {{ {' '.join(set_up)} body0(1); }}")
    return "\n    ".join([f"class {name} {{", *lines]) + "\n}\n"
