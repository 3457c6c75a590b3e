"""Turns a seed into a Java class of random routines, each of which ends and is deterministic."""

import random
from collections.abc import Callable

from expressions import NUMBERS, PARAMETERS, TYPES, Expressions

ROUTINES = 6
STEP_BUDGET = 150  # Roughly, the statements that one call of a routine may execute.
CAUGHT = ["RuntimeException", "RuntimeException", "Signal", "ArithmeticException",
          "NullPointerException | ClassCastException", "IndexOutOfBoundsException"]
SIMPLE = ["note($long);", "@T = $T;", "@T = $T;", "@T += $number;", "@T *= $T;", "@int ^= $int;",
          "@Cell = $Cell;", "@int[] = $int[];", "@boolean = $boolean;", "$int[][$index] += $int;",
          "$Cell.step($int);", "System.arraycopy($int[], $index, $int[], 1, 1);"]

# A counter I takes at most about eight values, if the loop does not fault first.
LOOPS = ["for (int I = 0; I < 4; I++) {", "for (int I = 0; I < ($int & 7); I++) {",
         "for (int I = 0; I < a.length; I++) {", "for (int I = a.length - 1; I >= 0; I--) {",
         "for (int I = $int & 3; I <= 6; I += 2) {", "for (int I = 7; I > (x & 7); I -= 3) {",
         "for (int I = 1; I < 8 && $boolean; I <<= 1) {", "for (int I : new int[] {2, 0, 5}) {",
         "for (int I = 0; I != ($late ? 6 : 2) && I < 7; I++) {"]


class Routine:
    """Writes one method. `callees` gives the cost in steps of each method that it may call."""

    def __init__(self, rng: random.Random, callees: dict[str, int]) -> None:
        self.rng = rng
        self.callees = callees
        self.scope = Expressions(rng)
        self.lines: list[str] = []
        self.labels: list[str] = []
        self.indent = 1
        self.repeats = 1
        self.steps = 0

    def write(self, name: str, statements: int) -> list[str]:
        modifier = "synchronized " if self.rng.random() < 0.1 else ""
        parameters = ", ".join(f"{kind} {variable}" for kind, variable in PARAMETERS)
        self.emit(f"static {modifier}long {name}(int round, {parameters}) {{")
        self.body(statements, depth=3)
        self.emit("    return x + y + bits(w) + hash(p) + a[1];")
        self.emit("}")
        return self.lines

    def emit(self, template: str) -> None:
        line = self.scope.expand(template, self.rng.choice(NUMBERS), self.rng.randint(0, 3))
        self.lines.append("    " * self.indent + line)

    def body(self, statements: int, depth: int) -> None:
        self.indent += 1
        outer = len(self.scope.variables)
        for _ in range(statements):
            self.statement(depth)
        while len(self.scope.variables) > outer:
            self.observe(*self.scope.variables.pop())
        self.indent -= 1

    def block(self, opening: str, depth: int, closing: str = "}") -> None:
        self.emit(opening)
        self.body(self.rng.randint(1, 3), depth - 1)
        if closing:
            self.emit(closing)

    def observe(self, kind: str, name: str) -> None:
        """Makes a variable's last value count, without letting an object escape."""
        forms = {"Cell": "hash(N)", "int[]": "N[0]", "boolean": "N ? 1 : 2", "float": "bits(N)",
                 "double": "bits(N)"}
        self.emit(f"y = y * 31 + ({forms.get(kind, 'N').replace('N', name)});")

    def statement(self, depth: int) -> None:
        self.steps += self.repeats
        choices: list[Callable[[int], None]] = [self.jump, self.call]
        choices += [self.simple] * 5
        choices += [self.declaration] * 3
        if depth > 0 and self.steps < STEP_BUDGET:
            choices += [self.branch, self.branch, self.loop, self.loop, self.loop, self.switch,
                        self.attempt, self.attempt, self.lock]
        self.rng.choice(choices)(depth)

    def simple(self, _depth: int) -> None:
        self.emit(self.rng.choice(SIMPLE))

    def declaration(self, _depth: int) -> None:
        kind, name = self.rng.choice(TYPES), self.scope.fresh_name()
        fresh = kind == "Cell" and self.rng.random() < 0.6
        self.emit(f"{kind} {name} = {'new Cell($int, null)' if fresh else '$' + kind};")
        self.scope.variables.append((kind, name))

    def jump(self, _depth: int) -> None:
        exits = ["if ($late) return $long;", "if ($late) throw new Signal();",
                 "if ($late) sharedCell = $Cell;"]
        for label in self.labels:
            exits += [f"if ($boolean) break {label};", f"if ($boolean) continue {label};"]
        self.emit(self.rng.choice(exits))

    def call(self, depth: int) -> None:
        affordable = [name for name, cost in self.callees.items()
                      if self.steps + cost * self.repeats < STEP_BUDGET]
        if not affordable:
            self.simple(depth)
            return
        callee = self.rng.choice(affordable)
        self.steps += self.callees[callee] * self.repeats
        arguments = ", ".join("$" + kind for kind, _ in PARAMETERS)
        self.emit(f"@long += {callee}(round, {arguments});")

    def branch(self, depth: int) -> None:
        self.block("if ($boolean) {", depth, closing="")
        if self.rng.random() < 0.5:
            self.block("} else {", depth, closing="")
        self.emit("}")

    def loop(self, depth: int) -> None:
        counter, label = self.scope.fresh_name(), self.scope.fresh_name()
        header = self.scope.expand(self.rng.choice(LOOPS).replace("I", counter), "int", 1)
        self.scope.counters.append(counter)
        self.labels.append(label)
        self.repeats *= 5
        self.block(f"{label}: {header}", depth)
        self.repeats //= 5
        self.labels.pop()
        self.scope.counters.pop()

    def switch(self, depth: int) -> None:
        stride = self.rng.choice([1, 1, 1000])
        cases = [f"case {key * stride}" for key in self.rng.sample(range(-2, 6), 3)] + ["default"]
        self.rng.shuffle(cases)
        self.emit(f"switch ($int % 6 * {stride}) {{")
        for case in cases:
            self.block(f"{case}: {{", depth - 1, closing=self.rng.choice(["}", "} break;"]))
        self.emit("}")

    def attempt(self, depth: int) -> None:
        self.block("try {", depth, closing="")
        shape = self.rng.choice(["catch", "catch", "finally", "catch finally"])
        if "catch" in shape:
            caught = f"{self.rng.choice(CAUGHT)} {self.scope.fresh_name()}"
            self.block(f"}} catch ({caught}) {{", depth - 1, closing="")
        if "finally" in shape:
            self.block("} finally {", 1, closing="")
        self.emit("}")

    def lock(self, depth: int) -> None:
        self.block("synchronized ($Cell) {", depth)


def generate(seed: int) -> str:
    """The source of the class Random<seed>, whose `run` drives each of its routines."""
    rng = random.Random(seed)
    costs: dict[str, int] = {}
    lines = [f"class Random{seed} extends World {{"]
    for number in range(ROUTINES):
        routine = Routine(rng, dict(costs))
        # The first routines are small, so that the later ones inline them.
        lines += routine.write(f"routine{number}", statements=rng.randint(1, 2 + 2 * number))
        costs[f"routine{number}"] = routine.steps
    lines.append("    static void run() {")
    lines += [f'        drive("Random{seed}.{name}", Random{seed}::{name});' for name in costs]
    return "\n".join([*lines, "    }", "}", ""])
