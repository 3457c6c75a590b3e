// A final field read before its store is 0, and must be read again after it, however eagerly
// final loads are hoisted.

import static support.Report.*;

public class FinalsUnderConstruction {
    abstract static class Base {
        final int early = peek();
        abstract int peek();
    }

    static class Derived extends Base {
        final int value;
        final int after;

        Derived(int value) {
            int before = peek();
            this.value = value;
            after = peek() - before;
        }

        int peek() { return value; }
    }

    /** Reads itself through other references, which the compiler cannot tell from `this`. */
    static class Leaky {
        static Leaky latest;
        final long value;
        long seen;

        Leaky(long value, Leaky[] slot) {
            latest = slot[0] = this;
            Leaky alias = slot[slot.length - 1];
            seen = alias.value + latest.value;
            this.value = value;
            for (int i = 0; i < 2; i++) seen += alias.value + latest.value;
        }
    }

    static class Fragile {
        static Fragile remains;
        final int first;
        final int second;

        Fragile(int divisor) { this(divisor, 12); }

        Fragile(int divisor, int dividend) {
            remains = this;
            first = dividend;
            second = dividend / divisor;
        }
    }

    static class Link {
        final int value;
        final Link next;

        Link(int value) {
            this.next = value == 0 ? null : new Link(value - 1);
            this.value = value;
        }
    }

    static int sum(Object maybeLink) {
        int sum = 0;
        Thread.onSpinWait();
        if (!(maybeLink instanceof Link)) return -1;
        for (Link link = (Link) maybeLink; link != null; link = link.next) {
            synchronized (FinalsUnderConstruction.class) { sum += link.value; }
        }
        return sum;
    }

    static int fragile(int divisor) {
        try {
            return new Fragile(divisor).second;
        } catch (ArithmeticException e) {
            return Fragile.remains.first * 100 + Fragile.remains.second;
        }
    }

    public static void main(String[] args) {
        hot("from the superclass", round -> {
            Derived derived = new Derived(round);
            return derived.early * 7L + derived.value + derived.after;
        });
        Leaky[] slot = new Leaky[1];
        hot("leaked", round -> new Leaky(round, slot).seen + slot[0].value);
        hot("thrown", round -> fragile(late(round) ? 0 : 3));
        hot("guarded", round -> {
            Object subject = round % 5 == 0 ? new byte[0] : new Link(round % 4);
            return sum(late(round) ? null : subject);
        });
    }
}
