"""Holds the models against one another, and against plain interleaving, on seeded programs.

usage: models.py FREEZEVM [FIRST_SEED [COUNT]]

Each model has all the outcomes of the stronger ones. If every access is volatile, all five have
exactly the outcomes that interleaving the statements gives.
"""

import random
import sys
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

from running import java_file, outcomes_of, run

MODELS = ["sc", "x86-tso", "armv8", "alpha", "jmm"]
# Arm is not weaker than x86 in all: it keeps a release store ahead of an acquire load.
WEAKENINGS = [("sc", "x86-tso"), ("sc", "armv8"), ("armv8", "alpha"), ("x86-tso", "jmm"), ("alpha", "jmm")]
VARIABLES = ["X", "Y", "Z"]
FENCES = ["fullFence", "acquireFence", "releaseFence", "storeStoreFence"]
PRELUDE = """\
@Outcome(expect = Expect.ACCEPTABLE)
class Variables {
    static final VarHandle X = handle("x"), Y = handle("y"), Z = handle("z");
    int x, y, z;

    static VarHandle handle(String name) {
        try {
            return MethodHandles.lookup().findVarHandle(Variables.class, name, int.class);
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException(e);
        }
    }
}
"""

# What a store writes, from the value `v` that its thread read last and a constant. The last two
# only seem to depend on `v`.
VALUES: dict[str, Callable[[int, int], int]] = {
    "{k}": lambda v, k: k,
    "v": lambda v, k: v,
    "v + {k}": lambda v, k: v + k,
    "v == 0 ? {k} : 3": lambda v, k: k if v == 0 else 3,
    "v - v + {k}": lambda v, k: k,
    "v * 0 + {k}": lambda v, k: k,
}


@dataclass(frozen=True)
class Statement:
    kind: str  # "get", "set", "add", "cas" or a fence.
    variable: str
    mode: str
    value: str
    constant: int
    guard: int | None  # It runs only if `v` is this.
    locked: bool

    def java(self) -> str:
        value = self.value.format(k=self.constant)
        handle, field = self.variable, self.variable.lower()
        text = {
            "get": f"v = (int) {handle}.get{self.mode}(this);" if self.mode else f"v = {field};",
            "set": f"{handle}.set{self.mode}(this, {value});" if self.mode else f"{field} = {value};",
            "add": f"v = (int) {handle}.getAndAdd{self.mode.replace('Volatile', '')}(this, 1);",
            "cas": f"v = (int) {handle}.compareAndExchange{self.mode.replace('Volatile', '')}"
                   f"(this, 0, {self.constant});",
        }.get(self.kind, f"VarHandle.{self.kind}();")
        text += " log = 10 * log + v;" if self.kind in ("get", "add", "cas") else ""
        text = f"synchronized (this) {{ {text} }}" if self.locked else text
        return text if self.guard is None else f"if (v == {self.guard}) {{ {text} }}"


Program = list[list[Statement]]


def make_statement(dice: random.Random, kind: str, volatile: bool) -> Statement:
    modes = {"get": ["", "", "", "Opaque", "Acquire"], "set": ["", "", "", "Opaque", "Release"]}
    mode = "Volatile" if volatile else dice.choice([*modes.get(kind, ["Acquire", "Release"]), "Volatile"])
    return Statement(kind, dice.choice(VARIABLES[: dice.choice([2, 2, 3])]), mode,
                     dice.choice(["{k}", *VALUES]), dice.choice([1, 2]),
                     dice.choice([0, 1]) if dice.random() < 0.15 else None, dice.random() < 0.06)


def make_program(seed: int) -> Program:
    """Every fourth is all volatile."""
    dice = random.Random(seed)
    threads = dice.choice([2, 2, 3])
    kinds = ["get"] * 8 + ["set"] * 10 + ["add", "cas", *FENCES]
    return [
        [make_statement(dice, "get" if i == 0 and dice.random() < 0.4 else dice.choice(kinds), seed % 4 == 0)
         for i in range(dice.randint(2, 6 - threads))]
        for _ in range(threads)
    ]


def source_of(seed: int) -> str:
    actors = [
        f"    @Actor public void t{n}(IIII_Result r) {{ int v = 0, log = 0; "
        f"{' '.join(statement.java() for statement in thread)} r.r{n} = log; }}\n"
        for n, thread in enumerate(make_program(seed), 1)
    ]
    arbiter = "    @Arbiter public void last(IIII_Result r) { r.r4 = 10 * x + y; }\n"
    return f"@JCStressTest @State class M{seed} extends Variables {{\n{''.join(actors)}{arbiter}}}\n"


def interleavings(program: Program, memory: dict[str, int], threads: list[tuple[int, int, int]]) -> set[str]:
    """`threads` has each one's position, `v` and `log`."""
    outcomes: set[str] = set()
    for n, (position, v, log) in enumerate(threads):
        if position == len(program[n]):
            continue
        step, after = program[n][position], dict(memory)
        if step.guard in (None, v):
            old = memory[step.variable]
            after[step.variable] = {"set": VALUES[step.value](v, step.constant), "add": old + 1,
                                    "cas": old or step.constant}.get(step.kind, old)
            if step.kind in ("get", "add", "cas"):
                v, log = old, 10 * log + old
        outcomes |= interleavings(program, after, [*threads[:n], (position + 1, v, log), *threads[n + 1 :]])
    logs = [log for _, _, log in threads] + [0] * (3 - len(threads))
    return outcomes or {", ".join(map(str, [*logs, 10 * memory["X"] + memory["Y"]]))}


def outcomes_under(program: str, source: Path, model: str) -> dict[int, set[str]]:
    tests = run(program, "check", source, f"--model={model} --against=none")
    assert all(test["verdict"] == "ok" for test in tests.values()), model
    return {int(name[1:]): outcomes_of(test) for name, test in tests.items()}


def faults_of(seed: int, found: dict[str, set[str]]) -> list[str]:
    faults = [f"{weaker} lacks {sorted(found[model] - found[weaker])}"
              for model, weaker in WEAKENINGS if found[model] - found[weaker]]
    program = make_program(seed)
    interleaved = interleavings(program, dict.fromkeys(VARIABLES, 0), [(0, 0, 0)] * len(program))
    if not interleaved <= found["jmm"] or (seed % 4 == 0 and any(found[m] != interleaved for m in MODELS)):
        faults.append(f"interleaving gives {sorted(interleaved)}, not {found}")
    return faults


def main(program: str, first: int = 0, count: int = 200) -> int:
    seeds = range(first, first + count)
    with java_file([PRELUDE, *map(source_of, seeds)]) as source:
        found = {model: outcomes_under(program, source, model) for model in MODELS}
    failed = 0
    for seed in seeds:
        if faults := faults_of(seed, {model: found[model][seed] for model in MODELS}):
            failed += 1
            print("\n".join([*faults, source_of(seed)]))
    weak = sum(found["jmm"][seed] != found["sc"][seed] for seed in seeds)
    print(f"{count} programs, {weak} with weak outcomes: {failed} failed")
    return 1 if failed or not weak else 0


if __name__ == "__main__":
    sys.exit(main(sys.argv[1], *map(int, sys.argv[2:])))
