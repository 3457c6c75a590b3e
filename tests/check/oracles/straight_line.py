"""Random straight-line tests, as assembly for the checker and as numbers for enumerator.cpp.

Most are a cycle of threads, each of which goes from one location to the next, and half of those
cycles are load buffering. Other operations, dependencies, detours, locks and twins are added at random.
"""

import random
from collections.abc import Iterator
from dataclasses import dataclass, replace

LOAD, STORE, SWAP, ADD, EXCHANGE, COMPARE_AND_SET, FENCE, UNLOCK, LOCK, RETRY = range(10)
PLAIN, OPAQUE, ACQUIRE, RELEASE, VOLATILE = range(5)
FENCES = ["storeStoreFence", "acquireFence", "releaseFence", "fullFence", "nanoTime", "yield"]
# The last two order nothing, though the checker has to model them.
NO_FENCES = {"nanoTime": ["invokestatic java/lang/System/nanoTime()J", "pop2"], "yield": ["invokestatic java/lang/Thread/yield()V"]}
LOCATIONS = ["a[0]", "a[1]", "x", "v", "m", "n"]  # v is declared volatile. m and n are monitors.
MODES = {LOAD: [PLAIN, OPAQUE, ACQUIRE, VOLATILE], STORE: [PLAIN, OPAQUE, RELEASE, VOLATILE],
         SWAP: [ACQUIRE, RELEASE, VOLATILE], ADD: [ACQUIRE, RELEASE, VOLATILE],
         EXCHANGE: [ACQUIRE, RELEASE, VOLATILE], COMPARE_AND_SET: [PLAIN, ACQUIRE, RELEASE, VOLATILE]}
MODES[RETRY] = MODES[COMPARE_AND_SET]
VERBS = {LOAD: "get", STORE: "set", SWAP: "getAndSet", ADD: "getAndAdd", EXCHANGE: "compareAndExchange",
         COMPARE_AND_SET: "weakCompareAndSet"}
ARGUMENT = -1  # As a constant: the number that tells twins apart.
RADIX = 100  # A thread's results are the digits of one number.
MOST_RESULTS = 4


@dataclass(frozen=True)
class Op:
    """Operations name the results of earlier ones by `name`. RETRY adds one, by a loop of weak updates."""
    name: int
    kind: int
    mode: int = PLAIN
    location: int = 0
    constant: int = 0
    plus: int | None = None  # The value is the constant plus this result.
    index: int | None = None  # The location is a[this result & 1].
    guard: int | None = None  # It runs only if this result is `wanted`.
    wanted: int = 0
    expected: int = 0

    @property
    def has_result(self) -> bool:
        return self.kind not in (STORE, FENCE, LOCK, UNLOCK)


@dataclass(frozen=True)
class Test:
    threads: tuple[tuple[Op, ...], ...]  # Equal ones share a method.
    watched: tuple[int, ...]  # The locations whose last values are part of the outcome.


def _access(rng: random.Random, kind: int, location: int, has_plain: bool) -> Op:
    modes = MODES[kind]
    if kind in (LOAD, STORE):
        modes = [*modes[not has_plain:], *[PLAIN if has_plain else OPAQUE] * 4]
    return Op(0, kind, rng.choice(modes), location, rng.choice([1, 1, 2, 3, ARGUMENT]), expected=rng.choice([0, 0, 1, 2]))


def _link(rng: random.Random, ops: list[Op]) -> list[Op]:
    """Names the operations, and makes some depend on earlier ones."""
    linked: list[Op] = []
    for name, op in enumerate(ops):
        results = [each for each in linked if each.has_result]
        # How a boolean reaches a register is the compiler's business, so only a branch uses one.
        numbers = [each.name for each in results if each.kind != COMPARE_AND_SET]
        op = replace(op, name=name)
        if numbers and op.kind not in (LOAD, FENCE, RETRY) and rng.random() < 0.3:
            op = replace(op, plus=rng.choice(numbers), constant=rng.choice([0, 0, 1]))
        if numbers and op.kind != FENCE and op.location < 2 and rng.random() < 0.25:
            op = replace(op, index=rng.choice(numbers))
        elif results and rng.random() < 0.15:
            op = replace(op, guard=rng.choice(results).name, wanted=rng.choice([0, 1, 1, 2]))
        linked.append(op)
    return linked


def _thread(rng: random.Random, ends: list[Op], places: list[int], extras: int, has_plain: bool) -> tuple[Op, ...]:
    ops = list(ends)
    for _ in range(extras):
        kind = rng.choice([LOAD] * 4 + [STORE] * 5 + [FENCE] * 4 + [SWAP, ADD, EXCHANGE, COMPARE_AND_SET, RETRY])
        extra = Op(0, FENCE, rng.choices(range(6), [4, 4, 4, 4, 1, 1])[0]) if kind == FENCE else _access(rng, kind, rng.choice(places), has_plain)
        ops.insert(1 if rng.random() < 0.6 else rng.randint(0, len(ops)), extra)
    return tuple(_link(rng, ops))


def _detour(rng: random.Random, ends: list[Op], place: int, has_plain: bool) -> tuple[Op, ...]:
    """Between its ends the thread writes a location and reads it back, which may or may not keep them in order."""
    kinds = rng.choice([[STORE], [STORE], [STORE, ADD], [STORE, COMPARE_AND_SET], [SWAP], [ADD]])
    middle = [replace(_access(rng, kind, place, has_plain), constant=1, expected=1) for kind in [*kinds, LOAD]]
    ops = [replace(op, name=name) for name, op in enumerate([ends[0], *middle, ends[1]])]
    if ops[0].has_result and ops[0].kind != COMPARE_AND_SET:
        ops[1] = rng.choice([ops[1], replace(ops[1], plus=0, constant=0), replace(ops[1], guard=0, wanted=1)])
    read_back = ops[-2].name
    if rng.random() < 0.4:
        ops[-2] = replace(ops[-2], mode=ACQUIRE)
    elif ops[-1].kind == STORE:
        ops[-1] = replace(ops[-1], plus=read_back, constant=0)
    elif ops[-1].location < 2:
        ops[-1] = replace(ops[-1], index=read_back)
    return tuple(ops)


def _lock(rng: random.Random, ops: tuple[Op, ...]) -> tuple[Op, ...]:
    start, end = sorted(rng.randint(0, len(ops)) for _ in range(2))
    monitor = rng.choice([4, 4, 4, 5])
    return (*ops[:start], Op(len(ops), LOCK, location=monitor), *ops[start:end],
            Op(len(ops) + 1, UNLOCK, location=monitor), *ops[end:])


def _draw(rng: random.Random, has_plain: bool) -> Test:
    count = rng.choice([2, 2, 2, 2, 3, 3, 4])
    cycle = rng.sample(range(4), count)
    places = cycle + rng.sample(range(4), 1)
    buffers_loads, locks, detours = rng.random() < 0.5, rng.random() < 0.25, rng.random() < 0.2
    threads = []
    for i in range(count):
        kinds = [LOAD, STORE] if buffers_loads else rng.choices([LOAD, STORE], k=2)
        kinds = [rng.choice([SWAP, ADD, EXCHANGE, COMPARE_AND_SET, RETRY]) if rng.random() < 0.12 else kind
                 for kind in kinds]
        ends = [_access(rng, kind, cycle[(i + k) % count], has_plain) for k, kind in enumerate(kinds)]
        if i == 0 and detours:
            thread = _detour(rng, ends, places[-1], has_plain)
        elif detours:  # It keeps its ends in order, and may write where the detour goes.
            meddles = [_access(rng, STORE, places[-1], has_plain)] * (rng.random() < 0.5)
            thread = tuple(_link(rng, [*meddles, ends[0], Op(0, FENCE, FENCES.index("fullFence")), ends[1]]))
        else:
            thread = _thread(rng, ends, places, rng.randint(0, 5 - count), has_plain)
        threads.append(_lock(rng, thread) if locks and rng.random() < 0.7 else thread)
    if count < 4 and rng.random() < 0.15:
        threads += [rng.choice(threads)] * rng.randint(1, 4 - count)
    return Test(tuple(threads), tuple(place for place in sorted(set(places)) if rng.random() < 0.35))


def test_of(seed: int, has_plain: bool) -> Test:
    """A compiler may merge or drop plain loads and stores, so only the interpreter is exact about them."""
    rng = random.Random(seed)
    while True:
        test = _draw(rng, has_plain)
        results = [sum(op.has_result for op in thread) for thread in test.threads]
        accesses = [op for thread in test.threads for op in thread if op.kind != FENCE]
        busiest = max(sum(op.kind != LOAD and op.location == place for op in accesses) for place in range(4))
        if max(results) <= MOST_RESULTS and 0 < sum(results) <= 6 and busiest <= 4 and len(accesses) <= 14:
            return test


def _without(thread: tuple[Op, ...], gone: Op) -> tuple[Op, ...]:
    pair = (LOCK, UNLOCK) if gone.kind in (LOCK, UNLOCK) else ()
    return tuple(replace(op, **{use: None for use in ("plus", "index", "guard") if getattr(op, use) == gone.name})
                 for op in thread if op != gone and op.kind not in pair)


def smaller(test: Test) -> Iterator[Test]:
    for i, thread in enumerate(test.threads):
        def having(*new: tuple[Op, ...]) -> Test:
            return replace(test, threads=(*test.threads[:i], *new, *test.threads[i + 1:]))
        if len(test.threads) > 1:
            yield having()
        for k, op in enumerate(thread):
            yield having(_without(thread, op))
            simpler = [replace(op, **{use: None}) for use in ("plus", "index", "guard") if getattr(op, use) is not None]
            if op.kind in (LOAD, STORE) and op.mode > OPAQUE:
                simpler.append(replace(op, mode=OPAQUE))
            yield from (having((*thread[:k], each, *thread[k + 1:])) for each in simpler)
    for place in test.watched:
        yield replace(test, watched=tuple(each for each in test.watched if each != place))


def for_enumerator(test: Test, model: str) -> tuple[str, list[list[int]]]:
    """Its line of input, and for each thread the places of its results in an outcome."""
    rows: list[tuple[int, ...]] = []
    results = []
    for number, thread in enumerate(test.threads):
        row_of: dict[int | None, int] = {None: -1}
        for op in thread:
            row_of[op.name] = len(rows)
            place, guard = (op.location, row_of[op.index]), (row_of[op.guard], op.wanted)
            value = (row_of[op.plus], number + 1 if op.constant == ARGUMENT else op.constant)
            if op.kind == RETRY:  # A turn that fails only reads, so the last turn alone has every outcome.
                seen = len(rows)
                rows.append((number, LOAD, OPAQUE, *place, -1, 0, -1, 0, *guard, 0))
                rows.append((number, EXCHANGE, op.mode, *place, seen, 1, seen, 0, *guard, 1))
            elif op.kind == LOCK:
                rows.append((number, EXCHANGE, ACQUIRE, *place, -1, 1, -1, 0, *guard, 1))
            else:
                mode = RELEASE if op.kind == UNLOCK else op.mode
                rows.append((number, op.kind, mode, *place, *value, -1, op.expected, *guard, 0))
        results.append([row_of[op.name] for op in thread if op.has_result])
    watched = sum(1 << place for place in test.watched)
    return " ".join(map(str, [model, watched, *(field for row in rows for field in row)])), results


def outcome_of(test: Test, results: list[list[int]], values: list[str]) -> str:
    numbers = [int("0" + "".join(values[row].zfill(2) for row in rows)) for rows in results]
    return ", ".join(map(str, [*numbers, *values[len(values) - len(test.watched):]]))


def _method_name(kind: int, mode: int) -> str:
    unmarked = PLAIN if kind in (LOAD, STORE) else VOLATILE
    return VERBS[kind] + ("" if mode == unmarked else ["Plain", "Opaque", "Acquire", "Release", "Volatile"][mode])


def _describe(op: Op) -> str:
    place = LOCATIONS[op.location] if op.index is None else f"a[r{op.index} & 1]"
    value = ("id" if op.constant == ARGUMENT else str(op.constant)) + ("" if op.plus is None else f" + r{op.plus}")
    if op.kind == FENCE:
        text = FENCES[op.mode]
    elif op.kind in (LOCK, UNLOCK):
        text = f"{'lock' if op.kind == LOCK else 'unlock'} {place}"
    elif op.kind == RETRY:
        text = f"{place}.getOpaque() until {_method_name(COMPARE_AND_SET, op.mode)}(that, that + 1)"
    else:
        operands = {LOAD: "", EXCHANGE: f"{op.expected}, {value}", COMPARE_AND_SET: f"{op.expected}, {value}"}
        text = f"{place}.{_method_name(op.kind, op.mode)}({operands.get(op.kind, value)})"
    return ("" if op.guard is None else f"if (r{op.guard} == {op.wanted}) ") + f"r{op.name} = " * op.has_result + text


def describe(test: Test) -> str:
    lines = [f"id = {i + 1}: " + "; ".join(map(_describe, thread)) for i, thread in enumerate(test.threads)]
    return "\n".join([*lines, "last values: " + ", ".join(LOCATIONS[place] for place in test.watched)])


HANDLE = "java/lang/invoke/VarHandle"
JCSTRESS = "org/openjdk/jcstress"


def _find_handle(field: str) -> str:
    return f"""invokestatic java/lang/invoke/MethodHandles/lookup()Ljava/lang/invoke/MethodHandles$Lookup;
ldc class Cells
ldc "{field}"
getstatic java/lang/Integer/TYPE Ljava/lang/Class;
invokevirtual java/lang/invoke/MethodHandles$Lookup/findVarHandle(Ljava/lang/Class;Ljava/lang/String;Ljava/lang/Class;)L{HANDLE};
putstatic Cells/{field.upper()} L{HANDLE};"""


def _new_monitor(field: str) -> str:
    return f"""aload_0
new java/lang/Object
dup
invokespecial java/lang/Object/<init>()V
putfield Cells/{field} Ljava/lang/Object;"""


PRELUDE = f""".class public Cells
.field static final A L{HANDLE};
.field static final X L{HANDLE};
.field static final V L{HANDLE};
.field final a [I
.field x I
.field volatile v I
.field final m Ljava/lang/Object;
.field final n Ljava/lang/Object;
.method static <clinit>()V
ldc class [I
invokestatic java/lang/invoke/MethodHandles/arrayElementVarHandle(Ljava/lang/Class;)L{HANDLE};
putstatic Cells/A L{HANDLE};
{_find_handle("x")}
{_find_handle("v")}
return
.end method
.method public <init>()V
aload_0
invokespecial java/lang/Object/<init>()V
aload_0
iconst_2
newarray int
putfield Cells/a [I
{_new_monitor("m")}
{_new_monitor("n")}
return
.end method
"""


def _local(name: int) -> int:
    return name + 2  # After `this` and the argument.


def _access_code(op: Op, kind: int, mode: int, operands: list[str]) -> list[str]:
    in_array, field = op.location < 2, LOCATIONS[op.location]
    place = ["aload_0"]
    if in_array:
        index = [f"iconst_{op.location}"] if op.index is None else [f"iload {_local(op.index)}", "iconst_1", "iand"]
        place += ["getfield Cells/a [I", *index]
    if kind in (LOAD, STORE) and mode == (VOLATILE if field == "v" else PLAIN):
        instructions = ["iaload", "iastore"] if in_array else [f"getfield Cells/{field} I", f"putfield Cells/{field} I"]
        return [*place, *operands, instructions[kind]]
    signature = {LOAD: ")I", STORE: "I)V", EXCHANGE: "II)I", COMPARE_AND_SET: "II)Z"}.get(kind, "I)I")
    return [f"getstatic Cells/{field[0].upper()} L{HANDLE};", *place, *operands,
            f"invokevirtual {HANDLE}/{_method_name(kind, mode)}({'[II' if in_array else 'LCells;'}{signature}"]


def _code(op: Op) -> list[str]:
    result = _local(op.name)
    if op.kind == FENCE:
        return NO_FENCES.get(FENCES[op.mode], [f"invokestatic {HANDLE}/{FENCES[op.mode]}()V"])
    if op.kind in (LOCK, UNLOCK):
        return ["aload_0", f"getfield Cells/{LOCATIONS[op.location]} Ljava/lang/Object;",
                "monitorenter" if op.kind == LOCK else "monitorexit"]
    if op.kind == RETRY:
        update = _access_code(op, COMPARE_AND_SET, op.mode, [f"iload {result}", "dup", "iconst_1", "iadd"])
        return [f"Again{op.name}:", *_access_code(op, LOAD, OPAQUE, []), f"istore {result}", *update,
                f"ifeq Again{op.name}"]
    operands = [f"iconst_{op.expected}"] if op.kind in (EXCHANGE, COMPARE_AND_SET) else []
    if op.kind != LOAD:
        operands.append("iload_1" if op.constant == ARGUMENT else f"iconst_{op.constant}")
        operands += [] if op.plus is None else [f"iload {_local(op.plus)}", "iadd"]
    return _access_code(op, op.kind, op.mode, operands) + [f"istore {result}"] * op.has_result


def _body(number: int, thread: tuple[Op, ...]) -> list[str]:
    results = [_local(op.name) for op in thread if op.has_result]
    lines = [f".method final body{number}(I)I", *(f"iconst_0\nistore {local}" for local in results)]
    for op in thread:
        if op.guard is not None:
            lines += [f"iload {_local(op.guard)}", f"iconst_{op.wanted}", f"if_icmpne Skip{op.name}"]
        lines += [*_code(op), f"Skip{op.name}:"]
    lines.append(f"iload {results[0]}" if results else "iconst_0")
    lines += [f"bipush {RADIX}\nimul\niload {local}\niadd" for local in results[1:]]
    return [*lines, "ireturn", ".end method"]


def source_of(name: str, test: Test) -> str:
    def annotation(kind: str, *elements: str) -> str:
        return "\n".join([f".annotation visible {JCSTRESS}/annotations/{kind}", *elements, ".end annotation"])

    result = f"{JCSTRESS}/infra/results/{'I' * (len(test.threads) + len(test.watched))}_Result"
    lines = [f".class public {name}", ".super Cells", annotation("JCStressTest"), annotation("State"),
             annotation("Outcome", f"expect e {JCSTRESS}/annotations/Expect = ACCEPTABLE"),
             ".method public <init>()V", "aload_0", "invokespecial Cells/<init>()V", "return", ".end method"]
    for i, thread in enumerate(test.threads):
        first = test.threads.index(thread)
        lines += _body(i, thread) if first == i else []
        lines += [f".method public actor{i + 1}(L{result};)V", annotation("Actor"), "aload_1", "aload_0",
                  f"iconst_{i + 1}", f"invokevirtual {name}/body{first}(I)I", f"putfield {result}/r{i + 1} I",
                  "return", ".end method"]
    if test.watched:
        lines += [f".method public arbiter(L{result};)V", annotation("Arbiter")]
        for slot, place in enumerate(test.watched, len(test.threads) + 1):
            mode = MODES[LOAD][(slot + len(test.threads[0])) % len(MODES[LOAD])]  # All see the last value.
            lines += ["aload_1", *_access_code(Op(0, LOAD, location=place), LOAD, mode, []), f"putfield {result}/r{slot} I"]
        lines += ["return", ".end method"]
    return "\n".join(lines) + "\n"
