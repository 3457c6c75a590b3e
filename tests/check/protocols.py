"""Makes tests of three threads that are built from pieces of concurrent algorithms, each from a seed.

Even seeds use pieces that synchronise properly, and at most one that races, hangs or leaks an object
before its freeze. Odd seeds race throughout, and several threads write one location.
"""

import random

PRELUDE = """\
@Outcome(expect = Expect.ACCEPTABLE)
class Protocols {
    static final VarHandle TOP = handle("top", Item.class), COUNT = handle("count", int.class);

    static class Item {
        final int value;
        int extra;
        Item next;

        Item(int value) { this.value = value; }
        Item(int value, Protocols leakTo) { this.value = value; leakTo.last = this; }
    }

    volatile Item top, last;
    volatile int count, turn;
    Item cached;
    int guarded, data, x, y;
    boolean open;

    static VarHandle handle(String name, Class<?> type) {
        try {
            return MethodHandles.lookup().findVarHandle(Protocols.class, name, type);
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException(e);
        }
    }

    void push(int value) {
        Item item = new Item(value);
        do item.next = top; while (!TOP.compareAndSet(this, item.next, item));
    }

    int pop() {
        for (Item item; (item = top) != null;) if (TOP.compareAndSet(this, item, item.next)) return item.value;
        return 0;
    }

    synchronized void await() {
        try { while (!open) wait(); } catch (InterruptedException e) { throw new IllegalStateException(e); }
    }

    int lazily(int value) {
        Item item = cached;
        if (item == null) { item = new Item(value); item.extra = value; cached = item; }
        return item.value + item.extra;
    }

    static int valueOf(Item item) { return item == null ? 0 : item.value; }

    int digits() { return (last == null ? 0 : 1000 * last.extra) + 100 * x + 10 * guarded + valueOf(top); }
}
"""

# A piece may set `v`. {k} is the number of its thread.
ORDERLY = [
    "push({k});", "push({k});", "v = pop();", "v = pop();", "v = valueOf(top);",
    "v = (int) COUNT.getAndAdd(this, 1);", "v = count;", "turn = {k};", "v = turn;",
    "last = new Item({k});", "v = valueOf(last);",
    "synchronized (this) {{ v = guarded; guarded = {k}; }}",
    "if (COUNT.compareAndSet(this, 0, 1)) {{ data = {k}; turn = 9; }}", "if (turn == 9) v = data;",
    "{{ Item i; do i = new Item(turn); while (!TOP.compareAndSet(this, i.next = top, i)); }}",
    "if (v == 2) throw new IllegalStateException();",
    "{{ Item i = new Item({k}); i.next = new Item(4); i.next.extra = count + 1; if (turn == 0) last = i; }}",
    "{{ Item i = last; if (i != null && i.next != null) v = i.next.extra; }}",
]
FLAWED = [
    "v = guarded;", "v = data;", "data = {k};", "new Item({k}, this); v = valueOf(last);",
    "while (count == 0) {{}}", "while (turn != 1) {{}}", "await();", "v = lazily({k});",
    "COUNT.setRelease(this, {k}); v = turn;", "v = (int) COUNT.getOpaque(this);",
    "{{ Item i = last; if (i != null) v = i.extra++; }}",
]
RACY = [
    "x = {k};", "x = {k};", "y = {k};", "v = x;", "v = x;", "v = y;", "if (x == 0) x = {k};", "y = v;",
    "v = lazily({k});", "VarHandle.fullFence();", "VarHandle.releaseFence(); x = {k};",
    "v = y; VarHandle.acquireFence();", "turn = {k};", "v = turn;", "synchronized (this) {{ x = {k}; }}",
    "if (x == 1) throw new IllegalStateException(); if (x == 2) throw new ArithmeticException();",
]
OPENING = "synchronized (this) {{ open = true; notify(); }}"

# Two threads that chance seldom brings together. Their paths differ only in an object that is not yet
# published, or in the class of an exception.
ORDERLY_PAIR = [["{{ Item i = new Item({k}); i.extra = turn; if (turn < 0) v = 1; last = i; }}"], ["turn = 5; turn = 6;"]]
RACY_PAIR = [["x = 1; x = 2;"],
             ["if ((v = x) > 0) throw v == 1 ? new IllegalStateException() : new ArithmeticException();"]]

# For the seeds whose threads share just one number, or that and one thing more.
ONE_NUMBER = ["x = {k};", "v = x;", "x++;", "x = x + {k};", "if (x == 0) x = {k};", "v = x; x = 0;"]
ONE_MORE = ["y = {k};", "v = y;", "turn = {k};", "v = turn;"]


def source_of(seed: int) -> str:
    dice = random.Random(seed)
    races = seed % 2 == 1
    threads = [[dice.choice(RACY if races else ORDERLY) for _ in range(dice.choice([2, 3, 3]))] for _ in range(3)]
    paired = dice.random() < 0.2
    if paired:
        threads[:2] = RACY_PAIR if races else ORDERLY_PAIR
    elif races and seed % 8 == 1:
        threads = [[dice.choice(ONE_NUMBER) for _ in range(2)] for _ in range(3)]
        if seed % 16 == 9:
            threads[:2] = [["x = 1;", dice.choice(ONE_MORE[::2])], [dice.choice(ONE_MORE[1::2]), "v = x;"]]
    elif not races and dice.random() < 0.6:
        flaw = dice.choice(FLAWED)
        threads[0].insert(dice.randrange(3), flaw)
        threads[dice.choice([1, 2])].insert(dice.randrange(3), OPENING if flaw == "await();" else dice.choice(
            [flaw, "v = valueOf(last);", "turn = 1; count = 1;"]))
    members = []
    for k, pieces in enumerate(threads, 1):
        body = " ".join(piece.format(k=k) + " log = 10 * log + v;" for piece in pieces)
        members.append(f"    @Actor public void t{k}(IIII_Result r) {{ int v = 0, log = 0; {body} r.r{k} = log; }}\n")
    if dice.random() < 0.3 or (paired and not races):
        members.append("    @Arbiter public void end(IIII_Result r) { r.r4 = digits(); }\n")
    return f"@JCStressTest @State class A{seed} extends Protocols {{\n{''.join(members)}}}\n"
