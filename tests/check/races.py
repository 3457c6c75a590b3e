"""Makes tests that race, and so are left to the search of executions, each from a seed.

Even seeds take a lock again and again, in orders that mostly come to the same. Odd seeds hand objects
round, and read their fields by ways that order more or less.
"""

import random

PRELUDE = """\
@Outcome(expect = Expect.ACCEPTABLE)
class Races {
    static class Box {
        final int fixed;
        int loose;

        Box(int value) { loose = fixed = value; }
        Box(int value, Races leakTo) { fixed = value; leakTo.plain = this; }
    }

    final Object other = new Object();
    final Box old = new Box(7);
    Box plain, second;
    volatile Box safe;
    volatile int flag;
    int n, x, y;

    synchronized int inc() { return n++; }
    synchronized int peek() { return x; }
    static int loose(Box box) { return box == null ? 9 : box.loose; }
    static int fixed(Box box) { return box == null ? 9 : box.fixed; }
}
"""

# A piece may set `v`. {k} is the number of its thread.
LOCKED = [
    "inc();", "inc();", "inc();", "v = inc();", "v = peek();", "synchronized (this) {{ x = {k}; }}",
    "synchronized (this) {{ x = 1; }}", "synchronized (other) {{ x = {k}; }}", "synchronized (other) {{ y++; }}",
    "synchronized (this) {{}}", "if (inc() == 0) x = {k};", "if (inc() == 1) plain = new Box({k});",
]
UNLOCKED = [
    "v = n;", "v = x;", "v = x;", "x = {k};", "v = y;", "new Box({k}, this);", "v = fixed(plain);", "flag = {k};",
    "v = flag;", "while (peek() == 0) {{}}", "VarHandle.storeStoreFence(); y = {k};",
    "v = y; VarHandle.acquireFence();",
]
HANDING = [
    "plain = new Box({k});", "safe = new Box({k});", "second = plain;", "old.loose = {k}; safe = old;",
    "old.loose = {k}; VarHandle.releaseFence(); plain = old;", "old.loose = {k}; plain = old;",
    "{{ Box b = new Box({k}); plain = b; b.loose = 5; }}",
    "{{ Box b = new Box({k}); b.loose = 5; VarHandle.releaseFence(); second = plain = b; }}",
    "synchronized (this) {{ if (plain == null) plain = new Box({k}); }}",
]
TAKING = [
    "v = loose(plain);", "v = loose(plain);", "v = loose(safe);", "v = loose(second);", "v = fixed(plain);",
    "v = old.loose;", "{{ Box b = plain; if (b != null) {{ v = b.loose; b.loose = 6; }} }}",
    "v = loose(plain); if (v != 9) log = 10 * log + old.loose;", "x = loose(plain);", "v = x; y = 1;",
    "v = y; x = 1;", "v = flag; flag = {k};", "if (loose(plain) == 0) throw new IllegalStateException();",
]

# Threads that chance seldom brings together: the order of their turns shows only in writes since replaced.
BLINK = "synchronized (this) {{ x = 10 * n++ + {k}; x = 0; }}"
BLINKERS = [[BLINK, "synchronized (this) {{ x = n = 9; }}"], [BLINK], ["v = x;", "v = x;"]]


def source_of(seed: int) -> str:
    dice = random.Random(seed)
    count = dice.choice([2, 3])
    if seed % 20 == 10:
        threads = dice.sample(BLINKERS, 3)
    elif seed % 2 == 0:
        threads = [dice.choices(LOCKED, k=5 - count) for _ in range(count)]
        for pieces in dice.sample(threads, 2):
            pieces.insert(dice.choice([0, len(pieces), len(pieces)]), dice.choice(UNLOCKED))
    else:
        threads = [dice.choices(HANDING, k=dice.choice([1, 2])) + dice.choices(TAKING, k=dice.choice([0, 1]))]
        threads += [dice.choices(TAKING + HANDING[:3], k=5 - count) for _ in range(count - 1)]
        dice.shuffle(threads)
    members = []
    for k, pieces in enumerate(threads, 1):
        body = " ".join(piece.format(k=k) + " log = 10 * log + v;" for piece in pieces)
        members.append(f"    @Actor public void t{k}(IIII_Result r) {{ int v = 0, log = 0; {body} r.r{k} = log; }}\n")
    if dice.random() < 0.4:
        members.append("    @Arbiter public void end(IIII_Result r) { r.r4 = 100 * loose(plain) + 10 * x + n; }\n")
    return f"@JCStressTest @State class R{seed} extends Races {{\n{''.join(members)}}}\n"
