"""Random tests in which actors, mostly alike, work on linked nodes, and the Java of each.

A statement is a tuple. A place is p, q, a.next or b.next for a node, and c, a.val or b.val for a
number. A statement does nothing if its place is in a null node.

    ("new", node)                    a or b becomes a node whose val is the actor's number, `me`
    ("load", register, place)        the registers are a and b for nodes, and v and w for numbers
    ("store", place, value)
    ("cas", place, expected, value)  sets ok
    ("set", register, value)
    ("if", condition, body), ("do", condition, body), ("locked", node, body)

Values and conditions are Java, from the two lists below.
"""

import random
from collections.abc import Iterator
from dataclasses import dataclass, replace

Body = tuple[tuple, ...]

VALUES = ["null", "a", "b", "0", "1", "me", "v", "w", "(v + 1) % 3", "(v + me) % 3"]
CONDITIONS = ["ok", "!ok", "a == null", "a != null", "a == b", "a != b", "v == 0", "v != 0", "v == me", "v != w",
              "me == 2", "hash(a) == hash(b)"]


@dataclass(frozen=True)
class Program:
    actors: tuple[Body, ...]
    plain: frozenset[str]  # The fields that are not volatile.
    arbiter: Body | None
    silent: frozenset[int]  # The actors that store no result.


PRELUDE = """\
import java.lang.invoke.*;
import org.openjdk.jcstress.annotations.*;
import org.openjdk.jcstress.infra.results.*;

@Outcome(expect = Expect.ACCEPTABLE)
class Linked {
    static int hash(Object object) { return System.identityHashCode(object); }

    static VarHandle handle(Class<?> owner, String name, Class<?> type) {
        try {
            return MethodHandles.lookup().findVarHandle(owner, name, type);
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException(e);
        }
    }
}
"""

PUSH = (("new", "b"), ("do", "!ok", (("load", "a", "p"), ("store", "b.next", "a"), ("cas", "p", "a", "b"))))
POP = (("do", "!ok", (("load", "a", "p"), ("load", "b", "a.next"), ("cas", "p", "a", "b"))), ("load", "v", "a.val"))
PIECES = [
    PUSH, PUSH, POP, POP,
    (("do", "!ok", (("new", "b"), ("load", "a", "p"), ("cas", "p", "a", "b"))), ("load", "v", "a.val")),
    (("do", "!ok", (("load", "v", "c"), ("cas", "c", "v", "(v + 1) % 3"))),),
    (("do", "!ok", (("cas", "c", "0", "1"),)), ("load", "a", "q"), ("store", "q", "b"), ("store", "c", "0")),
    (("do", "v != w", (("load", "v", "c"), ("load", "a", "p"), ("load", "w", "c"))),),
    (("load", "a", "p"), ("do", "a != null", (("load", "v", "a.val"), ("load", "a", "a.next")))),
    (("load", "a", "p"), ("load", "b", "q"), ("if", "a == b", (("set", "v", "1"),))),
    (("load", "a", "p"), ("load", "b", "p"), ("if", "a != b", (("set", "v", "1"),))),
    (("new", "a"), ("store", "p", "a")), (("new", "b"), ("store", "q", "b")),
    (("new", "a"), ("new", "b"), ("store", "a.next", "b"), ("store", "p", "a")),
    (("load", "a", "p"), ("locked", "a", (("load", "v", "a.val"), ("store", "a.val", "0")))),
    (("load", "a", "p"), ("if", "a == null", (("new", "a"), ("store", "p", "a"))), ("load", "v", "a.val")),
    (("load", "a", "p"), ("load", "v", "a.val"), ("store", "a.val", "me")),
]


def statement(rng: random.Random, depth: int = 0) -> tuple:
    node, link = rng.choice("ab"), rng.choice(["p", "p", "q", "a.next", "b.next"])
    cell, number = rng.choice(["c", "a.val", "b.val"]), rng.choice(VALUES[3:])
    choices = [("new", node), ("load", node, link), ("load", node, link), ("store", link, rng.choice(VALUES[:3])),
               ("cas", link, rng.choice(VALUES[:3]), node), ("load", rng.choice("vvw"), cell),
               ("store", cell, number), ("cas", cell, rng.choice(VALUES[3:]), number), ("set", "v", number)]
    if depth == 0:
        choices += [("if", rng.choice(CONDITIONS), (statement(rng, 1),))] * 2
        choices.append(rng.choice([("do", "a == null", (("load", "a", link),)), ("do", "v != 0", (("load", "v", cell),))]))
    return rng.choice(choices)


def body(rng: random.Random, length: int) -> Body:
    parts = [rng.choice(PIECES) if rng.random() < 0.65 else (statement(rng),) for _ in range(length)]
    return tuple(each for part in parts for each in part)


def draw(rng: random.Random, racy: bool) -> Program:
    count = rng.choice([2, 3, 3, 3, 4])
    common = body(rng, rng.choice([2, 3] if count < 4 else [1, 2]))
    actors = [common] * count
    odd = rng.randrange(count)
    if rng.random() < 0.25:
        actors[odd] = body(rng, 2)
    elif rng.random() < 0.3:
        # It is like the others when it runs alone, and mostly when it does not.
        at = rng.randrange(len(common) + 1)
        actors[odd] = (*common[:at], ("if", rng.choice(["v != 0", "a != b", "a != null"]), (statement(rng, 1),)), *common[at:])
    plain = frozenset(field for field in ["p", "q", "c", "val", "next"] if racy and rng.random() < 0.4)
    ending = (("load", "a", "p"), ("load", "b", rng.choice(["q", "a.next"])), ("load", "v", rng.choice(["a.val", "b.val", "c"])),
              ("if", "a == b", (("set", "v", "(v + 1) % 3"),)))
    silent = rng.choice([(), (), (), (odd + 1,), range(1, count + 1)])
    return Program(tuple(actors), plain, ending if rng.random() < 0.4 else None, frozenset(silent))


def shorter(statements: Body) -> Iterator[Body]:
    for i, each in enumerate(statements):
        yield (*statements[:i], *statements[i + 1:])
        if each[0] in ("if", "do", "locked"):
            yield (*statements[:i], *each[2], *statements[i + 1:])


def smaller(program: Program) -> Iterator[Program]:
    if program.arbiter:
        yield replace(program, arbiter=None)
    if len(program.actors) > 2:
        yield replace(program, actors=program.actors[:-1])
    for old in dict.fromkeys(program.actors):
        for new in shorter(old):
            yield replace(program, actors=tuple(new if each == old else each for each in program.actors))


def java_of(each: tuple) -> str:
    kind, first = each[0], each[1]
    if kind in ("if", "do", "locked"):
        inner = " ".join(map(java_of, each[2]))
        return {"if": f"if ({first}) {{ {inner} }}", "do": f"do {{ {inner} }} while ({first});",
                "locked": f"if ({first} != null) synchronized ({first}) {{ {inner} }}"}[kind]
    if kind in ("new", "set"):
        return f"{first} = {'new Node(me)' if kind == 'new' else each[2]};"
    place = each[2] if kind == "load" else first
    holder, _, field = place.rpartition(".")
    if kind == "cas":
        cast = "" if field in ("c", "val") else "(Node) "
        action = f"ok = {field.upper()}.compareAndSet({holder or 'this'}, {cast}{each[2]}, {cast}{each[3]});"
    else:
        action = f"{first} = {each[2]};"
    return f"if ({holder} != null) {action}" if holder else action


def source_of(name: str, program: Program) -> str:
    def declare(kind: str, field: str) -> str:
        return f"{'' if field in program.plain else 'volatile '}{kind} {field};"

    bodies = list(dict.fromkeys([*program.actors, *([program.arbiter] if program.arbiter else [])]))
    lines = [f"@JCStressTest @State class {name} extends Linked {{",
             f"    static class Node {{ {declare('int', 'val')} {declare('Node', 'next')} Node(int me) {{ val = me; }} }}",
             f"    {declare('Node', 'p')} {declare('Node', 'q')} {declare('int', 'c')}"]
    for owner, field, kind in [(name, "p", "Node"), (name, "q", "Node"), (name, "c", "int"), ("Node", "val", "int"),
                               ("Node", "next", "Node")]:
        lines.append(f'    static final VarHandle {field.upper()} = handle({owner}.class, "{field}", {kind}.class);')
    for i, statements in enumerate(bodies):
        lines += [f"    int work{i}(int me) {{", "        Node a = null, b = null; int v = 0, w = 0; boolean ok = false;",
                  *(f"        {java_of(each)}" for each in statements), "        return v;", "    }"]
    for me, statements in enumerate(program.actors, 1):
        result = "" if me in program.silent else f"r.r{me} = "
        lines.append(f"    @Actor public void t{me}(IIIII_Result r) {{ {result}work{bodies.index(statements)}({me}); }}")
    if program.arbiter:
        lines.append(f"    @Arbiter public void end(IIIII_Result r) {{ r.r5 = work{bodies.index(program.arbiter)}(5); }}")
    return "\n".join([*lines, "}\n"])
