"""Every interleaving of a program of threaded.py, by JLS 12.4.2, 12.8 and 17.2 and the Javadoc of `Thread`
and `LockSupport`. It makes no reduction but to visit each state once, and shares no code with the checker.

The specifications leave a few things open. A strict run does what HotSpot does, so `check` must list all
its outcomes. A lenient one also takes these liberties, so `check` may list no more than its outcomes:

- A wait that was both notified and interrupted throws, and passes the notification on.
- A wait that has timed out returns although an interrupt has come since.
- An interrupt gives the permit, an `unpark` before `start` gives it, and an interrupted `park` leaves it.
- An interrupt's permit comes after its flag, so a timed `park` in between does not use it up.
- A timed join waits again after a notification.
"""

from collections.abc import Iterator
from typing import Any, NamedTuple

from threaded import FIRST_FAILURE, INTERRUPTED, LATER_FAILURE, RETURNED, Block, Program

NEW, RUNNING, WAITING, NOTIFIED, WOKEN, ENDED = range(6)
LATE_PERMIT = 2
FRESH, INITIALISING, INITIALISED, FAILED = range(4)

Instruction = tuple[Any, ...]
Changes = dict[int, Any]


class Behaviour(NamedTuple):
    outcomes: set[str]
    hangs: bool


class _Slots(dict[Any, int]):
    """Numbers the parts of a state as they are first named. Each starts as 0."""

    def __missing__(self, name: Any) -> int:
        self[name] = len(self)
        return self[name]


def _flatten(program: Program, block: Block, within: tuple[int, ...] = ()) -> list[Instruction]:
    """Jumps are relative. `within` has the classes that the thread is initialising."""
    code: list[Instruction] = []
    log = within[-1] if within else None

    def interruptible(body: list[Instruction]) -> list[Instruction]:
        return [*body, ("observe call", log)]

    for statement in block:
        match statement:
            case "sync", monitor, body:
                code += [("lock", monitor), *_flatten(program, body, within), ("unlock", monitor)]
            case "if", variable, body:
                inner = _flatten(program, body, within)
                code += [("skip if zero", variable, len(inner)), *inner]
            case "wait", monitor, timed:
                code += interruptible([("wait", monitor, timed), ("resume", monitor, 1)])
            case "await", monitor, timed, variable:
                code += interruptible([("skip unless zero", variable, 2), ("wait", monitor, timed), ("resume", monitor, -2)])
            case "join", thread, timed:
                monitor = f"t{thread}"
                code += interruptible([("lock", monitor), ("skip unless alive", thread, 2), ("wait", monitor, timed),
                                       ("resume", monitor, *((1, -2) if timed else (-2,))), ("unlock", monitor)])
            case "sleep",:
                code += interruptible([statement])
            case "use", klass if klass in within:
                code.append(("observe class", log, klass))
            case "use", klass:
                body = program.initialisers[klass]
                throws = ("throw",) in body
                inner = _flatten(program, body[:len(body) - throws], (*within, klass))
                code += [("initialise", klass, len(inner) + 1), *inner, ("initialised", klass, throws), ("observe class", log, klass)]
            case ("read" | "increment" | "interrupted" | "alive") as kind, *operands:
                code.append((kind, log, *operands))
            case _:
                code.append(statement)
    return code


class _Machine:
    def __init__(self, program: Program, lenient: bool) -> None:
        self.program, self.lenient = program, lenient
        self.numbers = range(len(program.threads))
        self.code = [[*_flatten(program, block), ("print",), ("end",)] for block in program.threads]
        self.slot = _Slots()
        self.pc, self.status, self.log, self.flag, self.permit, self.threw, self.depth, self.waits_on = (
            [self.slot[part, t] for t in self.numbers]
            for part in ("pc", "status", "log", "flag", "permit", "threw", "depth", "waits on"))
        for name in ["x", "y", "count", "printed", *((part, k) for part in ("class", "seen") for k in range(2)),
                     *((part, monitor) for part in ("owner", "entries") for monitor in ("m", "n", "t1", "t2"))]:
            self.slot[name]

    def start(self) -> tuple[Any, ...]:
        state: list[Any] = [0] * len(self.slot)
        state[self.status[0]] = RUNNING
        state[self.slot["printed"]] = ()
        for t in self.numbers:
            state[self.log[t]] = t + 1
        return tuple(state)

    def is_alive(self, s: tuple[Any, ...], t: int) -> bool:
        return s[self.status[t]] not in (NEW, ENDED)

    def waiters(self, s: tuple[Any, ...], monitor: str) -> list[int]:
        return [t for t in self.numbers if s[self.status[t]] == WAITING and s[self.waits_on[t]] == monitor]

    def observe(self, s: tuple[Any, ...], t: int, klass: int | None, value: int) -> Changes:
        return {self.log[t]: s[self.log[t]] * 10 + value} if klass is None else {self.slot["seen", klass]: value}

    def resume(self, s: tuple[Any, ...], t: int, monitor: str, jumps: list[int]) -> Iterator[Changes]:
        """The second half of a wait: leaving the wait set, and then taking the monitor back."""
        pc, status, interrupted = self.pc[t], s[self.status[t]], s[self.flag[t]]
        if status == WAITING:
            if interrupted or self.code[t][s[pc] - 1][2]:
                yield {self.status[t]: WOKEN, pc: s[pc]}
            return
        if s[self.slot["owner", monitor]]:
            return
        back = {self.slot["owner", monitor]: t + 1, self.slot["entries", monitor]: s[self.depth[t]],
                self.status[t]: RUNNING, self.depth[t]: 0, self.waits_on[t]: 0}
        throwing = back | {self.flag[t]: 0, self.threw[t]: 1}
        if status == NOTIFIED or not interrupted or self.lenient:
            yield from (back | {pc: s[pc] + jump} for jump in (jumps if self.lenient else jumps[:1]))
        if interrupted and (status == WOKEN or self.lenient):
            yield throwing
            if status == NOTIFIED:
                yield from (throwing | {self.status[other]: NOTIFIED} for other in self.waiters(s, monitor))

    def steps(self, s: tuple[Any, ...], t: int) -> Iterator[Changes]:
        """What the thread's next step may change. It goes on to the next instruction unless that says otherwise."""
        slot, pc, flag, permit, threw = self.slot, self.pc[t], self.flag[t], self.permit[t], self.threw[t]
        match self.code[t][s[pc]]:
            case "resume", monitor, *jumps:
                yield from self.resume(s, t, monitor, jumps)
            case "lock", monitor:
                if s[slot["owner", monitor]] in (0, t + 1):
                    yield {slot["owner", monitor]: t + 1, slot["entries", monitor]: s[slot["entries", monitor]] + 1}
            case "unlock", monitor:
                left = s[slot["entries", monitor]] - 1
                yield {slot["owner", monitor]: t + 1 if left else 0, slot["entries", monitor]: left}
            case "print",:
                yield {slot["printed"]: (*s[slot["printed"]], s[self.log[t]])}
            case "end",:  # It takes its own monitor, to notify those that join it.
                if t == 0 or not s[slot["owner", f"t{t}"]]:
                    yield {self.status[each]: NOTIFIED for each in self.waiters(s, f"t{t}")} | {self.status[t]: ENDED}
            case "write", variable, value:
                yield {slot[variable]: value}
            case "read", log, variable:
                yield self.observe(s, t, log, s[slot[variable]])
            case "increment", log:
                yield self.observe(s, t, log, s[slot["count"]]) | {slot["count"]: s[slot["count"]] + 1}
            case "spin", variable:
                if s[slot[variable]]:
                    yield {}
            case "skip if zero", variable, length:
                yield {} if s[slot[variable]] else {pc: s[pc] + 1 + length}
            case "skip unless zero", variable, length:
                yield {pc: s[pc] + 1 + length} if s[slot[variable]] else {}
            case "skip unless alive", other, length:
                yield {} if self.is_alive(s, other) else {pc: s[pc] + 1 + length}
            case "observe call", log:
                yield self.observe(s, t, log, INTERRUPTED if s[threw] else RETURNED) | {threw: 0}
            case "wait", monitor, _:
                yield {flag: 0, threw: 1, pc: s[pc] + 2} if s[flag] else {
                    self.status[t]: WAITING, self.waits_on[t]: monitor, self.depth[t]: s[slot["entries", monitor]],
                    slot["owner", monitor]: 0, slot["entries", monitor]: 0}
            case "notify", monitor:
                yield from [{self.status[each]: NOTIFIED} for each in self.waiters(s, monitor)] or [{}]
            case "notifyAll", monitor:
                yield {self.status[each]: NOTIFIED for each in self.waiters(s, monitor)}
            case "start", other:  # Thread.start is synchronized.
                if s[slot["owner", f"t{other}"]] in (0, t + 1):
                    yield {self.status[other]: RUNNING}
            case "alive", log, other, _:
                yield self.observe(s, t, log, int(self.is_alive(s, other)))
            case "interrupt", other:
                yield {self.flag[other]: 1}
                if self.lenient:
                    yield {self.flag[other]: 1, self.permit[other]: LATE_PERMIT}
            case "interrupted", log:
                yield self.observe(s, t, log, s[flag]) | {flag: 0}
            case "sleep",:
                yield {flag: 0, threw: s[flag]}
            case "park", timed:
                if s[permit] or s[flag] or timed:
                    yield {permit: 0}
                if self.lenient and (s[flag] or (timed and s[permit] == LATE_PERMIT)):
                    yield {}
            case "unpark", other:
                if not self.is_alive(s, other):
                    yield {}
                if self.is_alive(s, other) or self.lenient:
                    yield {self.permit[other]: 1}
            case "initialise", klass, length:
                if s[slot["class", klass]] == FRESH:
                    yield {slot["class", klass]: INITIALISING, slot["seen", klass]: 7}
                elif s[slot["class", klass]] != INITIALISING:
                    yield {pc: s[pc] + 1 + length}
            case "initialised", klass, throws:
                yield {slot["class", klass]: FAILED if throws else INITIALISED, threw: int(throws)}
            case "observe class", log, klass:
                failure = FIRST_FAILURE if s[threw] else LATER_FAILURE
                failed = s[slot["class", klass]] == FAILED
                yield self.observe(s, t, log, failure if failed else s[slot["seen", klass]]) | {threw: 0}
            case instruction:
                raise ValueError(instruction)


def behaviour_of(program: Program, lenient: bool = False) -> Behaviour:
    """It hangs if it can reach a state from which it cannot end. Daemons run on until the exit comes."""
    machine = _Machine(program, lenient)
    users = [t for t in machine.numbers if t not in program.daemons]
    comes_from: dict[tuple[Any, ...], list[tuple[Any, ...]]] = {machine.start(): []}
    pending, ends = list(comes_from), []
    while pending:
        state = pending.pop()
        alive = [t for t in machine.numbers if machine.is_alive(state, t)]
        if not any(t in users for t in alive):
            ends.append(state)
        for t in alive:
            for changes in machine.steps(state, t):
                parts = list(state)
                parts[machine.pc[t]] += 1
                for slot, value in changes.items():
                    parts[slot] = value
                after = tuple(parts)
                origins = comes_from.setdefault(after, [])
                if not origins:
                    pending.append(after)
                origins.append(state)
    outcomes = {"\n".join(map(str, state[machine.slot["printed"]])) for state in ends}
    while ends:
        ends += comes_from.pop(ends.pop(), [])
    return Behaviour(outcomes, hangs=bool(comes_from))
