"""Random Java expressions over the variables of a routine and the classes of World.java."""

import random
import re
from collections.abc import Sequence

NUMBERS = ["int", "int", "int", "long", "long", "float", "double", "byte", "char", "short"]
TYPES = [*NUMBERS, "boolean", "Cell", "Cell", "Cell", "int[]"]

# The parameters of every routine, but for `round`, which is never assigned.
PARAMETERS = [("int", "x"), ("long", "y"), ("double", "w"), ("Cell", "p"), ("Cell", "q"),
              ("int[]", "a")]
FIELDS = {"boolean": "z", "byte": "b", "char": "c", "short": "s", "int": "i i v", "long": "j",
          "float": "f", "double": "d", "Cell": "next"}
STATICS = {"int": "sharedInt", "long": "sharedLong", "double": "sharedDouble", "Cell": "sharedCell"}
LITERALS = {
    "int": "0 1 1 -1 2 3 5 7 8 10 16 31 32 -128 255 4096 65535 0x7fffffff 0x80000000 0x55555555",
    "long": "0L 1L -1L 3L 10L 64L 0xffffffffL 0x80000000L 1L<<32 Long.MAX_VALUE Long.MIN_VALUE",
    "float": "0f -0f 1f 2f 0.1f -3.5f 3e9f Float.NaN",
    "double": "0.0 -0.0 1.0 2.0 0.3 -1.5 1e19 1e-310 1/0.0",
}

# Templates by the type of their value. `$T` stands for any expression of type T, `@T` for a place
# that can be assigned, and `$index` for an int that is nearly always within an array.
ARITHMETIC = ["($T + $T)", "($T + $T)", "($T - $T)", "($T * $T)", "(- $T)", "(T) $number",
              "(@T += $number)", "(@T++)", "Math.abs($T)", "Math.min($T, $T)", "Math.max($T, $T)"]
BITWISE = ["($T & $T)", "($T | $T)", "($T ^ $T)", "(~$T)", "($T << $int)", "($T >> $int)",
           "($T >>> $int)", "($T / $divisor)", "($T % $divisor)", "($T / ($T | 1))"]
REAL = ["($T / $T)", "($T % 7)", "(T) Math.sqrt($T)"]
TEMPLATES = {
    "int": [*ARITHMETIC, *BITWISE, "$Cell.fixed", "$Cell.link.fixed", "$Cell.step($int)",
            "$Cell.locked($int | 1)", "$int[].length", "Long.compare($long, $long)", "round"],
    "long": [*ARITHMETIC, *BITWISE, "((Source) $Cell).yieldFor($int)", "bits($double)",
             "($Cell instanceof Wide ? 1L : $long)", "($late ? ((Wide) $Cell).scale : 2)",
             "((Source) (LAMBDA -> LAMBDA + round)).yieldFor($int)", "(long) (Long) $long"],
    "float": [*ARITHMETIC, *REAL],
    "double": [*ARITHMETIC, *REAL],
    "byte": ["(T) $number", "(@T++)"],
    "char": ["(T) $number", "(--@T)"],
    "short": ["(T) $number", "(@T -= $int)"],
    "boolean": ["($int < $int)", "($int >= $int)", "($int == $int)", "($long <= $long)",
                "($number > $number)", "($number != $number)", "!($double < $double)",
                "($T && $T)", "($T || $T)", "($T ^ $T)", "($Cell == $Cell)", "($Cell != null)",
                "($Cell instanceof Wide)", "(($int & 3) == 0)", "$late", "$late"],
    "Cell": ["new Cell($int, $T)", "new Cell($int, null)", "new Cell($int, null)",
             "((Cell) new Wide($int, $T))", "((Cell) new Leaky($int, $T))", "$T.link",
             "($late ? null : $T)"],
    "int[]": ["(new int[8])", "(new int[8 + ($int & 3)])", "$T.clone()", "SHARED_INTS",
              "(new int[] {$int, 1, $int, 3, 4, 5, 6, 7})", "($late ? new int[$int % 3] : $T)"],
}
EVERY_TYPE = ["($boolean ? $T : $T)", "(@T = $T)"]


class Expressions:
    """Knows which variables are in scope. Innermost ones come last, and are favoured."""

    def __init__(self, rng: random.Random) -> None:
        self.rng = rng
        self.variables = list(PARAMETERS)
        self.counters: list[str] = []  # Of enclosing loops. Read only, so that the loops end.
        self.names = 0

    def fresh_name(self) -> str:
        self.names += 1
        return f"v{self.names}"

    def value(self, kind: str, depth: int) -> str:
        if kind == "number":
            kind = self.rng.choice(NUMBERS)
        if kind == "late":
            modulus = self.rng.choice([2, 3, 7, 50])
            return f"(round > LATE && round % {modulus} == {self.rng.randrange(modulus)})"
        if kind == "divisor":
            return self.divisor(depth)
        if kind == "index":
            return self.index(depth)
        if depth <= 0 or self.rng.random() < 0.25:
            return self.leaf(kind, depth)
        template = self.rng.choice(TEMPLATES[kind] + EVERY_TYPE)
        return self.expand(template, kind, depth - 1)

    def expand(self, template: str, kind: str, depth: int) -> str:
        if "LAMBDA" in template:
            template = template.replace("LAMBDA", self.fresh_name())
        template = re.sub(r"\bT\b", kind, template)
        return re.sub(r"([$@])(\w+(?:\[\])?)",
                      lambda hole: (self.value if hole[1] == "$" else self.place)(hole[2], depth),
                      template)

    def leaf(self, kind: str, depth: int) -> str:
        if kind == "int" and self.counters and self.rng.random() < 0.3:
            return self.rng.choice(self.counters)
        if kind in LITERALS and self.rng.random() < 0.3:
            return f"({self.rng.choice(LITERALS[kind].split())})"
        return self.place(kind, depth)

    def place(self, kind: str, depth: int) -> str:
        names = [name for declared, name in self.variables if declared == kind]
        roll = self.rng.random()
        if names and (roll < 0.65 or depth < -1 or kind not in FIELDS):
            return self.recent(names)
        if kind in STATICS and roll > 0.93:
            return STATICS[kind]
        if kind == "int" and roll > 0.8:
            return f"{self.value('int[]', depth - 1)}[{self.index(depth - 1)}]"
        return f"{self.value('Cell', depth - 1)}.{self.rng.choice(FIELDS[kind].split())}"

    def recent(self, names: Sequence[str]) -> str:
        return names[max(self.rng.randrange(len(names)), self.rng.randrange(len(names)))]

    def divisor(self, depth: int) -> str:
        if self.rng.random() < 0.2:
            return self.expand("($late ? $int : 3)", "int", depth - 1)
        return f"({self.rng.choice(LITERALS['int'].split()[1:])})"

    def index(self, depth: int) -> str:
        roll = self.rng.random()
        if self.counters and roll < 0.5:
            return self.recent(self.counters) + self.rng.choice(["", "", "", " + 1", " - 1"])
        if roll < 0.7:
            return str(self.rng.randrange(8))
        return self.expand("$int & 7" if roll < 0.95 else "$late ? $int : 0", "int", depth - 1)
