"""Holds `check` against a walk of every state, on the programs of linked.py.

The walk merges only states that are equal, names and garbage included, and switches threads at every
access. So it judges the reductions of the search of interleavings, and its finding of races.
"""

import functools
import random
import sys
from typing import NamedTuple

import linked
from campaign import UNDECIDED, Campaign, Report, difference, outcomes_of, parser_for
from linked import Body, Program

MOST_STATES = 12_000
SHARES = {"--model=sc --engine=interp": 30, "--model=sc --engine=jit": 15, "--model=armv8 --engine=jit": 25,
          "--model=armv8 --engine=tiered": 15, "--model=jmm": 15}
SHARED = ("load", "store", "cas", "lock", "unlock")


class Thread(NamedTuple):
    me: int
    at: int = 0
    a: tuple | None = None
    b: tuple | None = None
    v: int = 0
    w: int = 0
    ok: bool = False
    made: int = 0
    holds: tuple | None = None


class Behaviour(NamedTuple):
    outcomes: set[str]
    hangs: bool


def flattened(statements: Body, code: list[tuple]) -> list[tuple]:
    for each in statements:
        start = len(code)
        if each[0] == "do":
            flattened(each[2], code).append(("jump", each[1], True, start))
        elif each[0] == "if":
            code.append(())
            code[start] = ("jump", each[1], False, len(flattened(each[2], code)))
        elif each[0] == "locked":
            code += [(), ("lock", each[1])]
            flattened(each[2], code).append(("unlock",))
            code[start] = ("jump", f"{each[1]} != null", False, len(code))
        else:
            code.append(each)
    return code


@functools.cache
def compiled(expression: str):
    python = expression.replace("null", "None").replace("!ok", "not ok").replace("hash", "")
    return eval(f"lambda {', '.join(Thread._fields)}: {python}")


def execute(instruction: tuple, thread: Thread, memory: dict) -> Thread | None:
    """None if the thread is blocked."""
    kind, after = instruction[0], thread._replace(at=thread.at + 1)
    if kind == "jump":
        return thread._replace(at=instruction[3]) if compiled(instruction[1])(*thread) == instruction[2] else after
    if kind == "set":
        return after._replace(**{instruction[1]: compiled(instruction[2])(*thread)})
    if kind == "new":
        node = (thread.me, thread.made)
        memory[node, "val"] = thread.me
        return after._replace(made=thread.made + 1, **{instruction[1]: node})
    if kind == "lock":
        node = getattr(thread, instruction[1])
        return after._replace(holds=node) if memory.setdefault((node, "owner"), thread.me) == thread.me else None
    if kind == "unlock":
        del memory[thread.holds, "owner"]
        return after._replace(holds=None)
    holder, _, field = instruction[2 if kind == "load" else 1].rpartition(".")
    place = (getattr(thread, holder) if holder else (), field)
    if place[0] is None:
        return after
    initial = 0 if field in ("c", "val") else None
    old = memory.get(place, initial)
    if kind == "load":
        return after._replace(**{instruction[1]: old})
    if kind == "cas":
        after = after._replace(ok=old == compiled(instruction[2])(*thread))
    if kind == "store" or after.ok:
        memory[place] = compiled(instruction[-1])(*thread)
        if memory[place] == initial:
            del memory[place]
    return after


def step(code: list[tuple], thread: Thread, memory: dict) -> Thread | None:
    """One instruction, and those that follow it in the thread's own registers, short of a jump back."""
    moved = execute(code[thread.at], thread, memory)
    while moved and thread.at < moved.at < len(code) and code[moved.at][0] not in SHARED:
        thread, moved = moved, execute(code[moved.at], moved, memory)
    return Thread(moved.me, moved.at, v=moved.v) if moved and moved.at == len(code) else moved


def outcome_of(program: Program, threads: tuple[Thread, ...], memory: dict) -> str:
    arbiter, code = Thread(5), flattened(program.arbiter or (), [])
    while arbiter.at < len(code):
        arbiter = step(code, arbiter, memory)
    results = [0 if thread.me in program.silent else thread.v for thread in threads]
    return ", ".join(map(str, [*results, *[0] * (4 - len(threads)), arbiter.v]))


@functools.lru_cache(maxsize=2000)
def behaviour_of(program: Program) -> Behaviour | None:
    """None if it has too many states. It hangs if some state leads to no end."""
    codes = [flattened(each, []) for each in program.actors]
    start = (tuple(Thread(me) for me in range(1, len(codes) + 1)), frozenset())
    sources: dict[tuple, list[tuple]] = {start: []}
    pending, ends = [start], []
    while pending:
        if len(sources) > MOST_STATES:
            return None
        state = threads, cells = pending.pop()
        running = [i for i, thread in enumerate(threads) if thread.at < len(codes[i])]
        if not running:
            ends.append(state)
        for i in running:
            memory = dict(cells)
            if moved := step(codes[i], threads[i], memory):
                following = ((*threads[:i], moved, *threads[i + 1:]), frozenset(memory.items()))
                if following not in sources:
                    pending.append(following)
                sources.setdefault(following, []).append(state)
    outcomes = {outcome_of(program, threads, dict(cells)) for threads, cells in ends}
    while ends:
        ends += sources.pop(ends.pop(), [])
    return Behaviour(outcomes, bool(sources))


def fault_in(program: Program, report: Report) -> str | None:
    behaviour, listed, reason = behaviour_of(program), outcomes_of(report), report.get("reason", "")
    hangs = "--explain=hang" in reason
    if behaviour is None:
        return UNDECIDED
    if reason and not hangs:
        return difference(listed, set(), behaviour.outcomes) or UNDECIDED
    if hangs != behaviour.hangs:
        return f"false hang: {reason}" if hangs else "missed hang: the program can hang"
    return difference(listed, behaviour.outcomes, behaviour.outcomes)


class Structures:
    suffix = ".java"
    smaller = staticmethod(linked.smaller)

    def settings(self, seed: int) -> str:
        rng = random.Random(f"settings {seed}")
        return rng.choices(list(SHARES), list(SHARES.values()))[0] + " --library=small --interleave-first"

    def program(self, seed: int, flags: str) -> Program:
        """Compiled code may drop a plain access, so only the interpreter gets races."""
        rng = random.Random(seed)
        while True:
            program = linked.draw(rng, racy="--engine=interp" in flags)
            if (behaviour := behaviour_of(program)) and len(behaviour.outcomes) > 1:
                return program

    def source(self, programs: dict[str, Program]) -> str:
        return "".join([linked.PRELUDE, *(linked.source_of(*each) for each in programs.items())])

    def faults(self, programs: list[Program], reports: list[Report], flags: str) -> list[str | None]:
        return [fault_in(program, report) for program, report in zip(programs, reports)]

    def describe(self, program: Program) -> str:
        return linked.source_of("Shrunk", program)


if __name__ == "__main__":
    sys.exit(Campaign(Structures(), parser_for(__doc__, count=100).parse_args()).run())
