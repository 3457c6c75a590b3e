// An object that stays private, one with no finals, and one that is published twice.
public class Escapes {
    static class Frozen {
        final long value;

        Frozen(long value) { this.value = value; }
    }

    static class Mutable {
        long value;

        Mutable(long value) { this.value = value; }
    }

    static Object first;
    static Object second;

    static long testPrivate(long value) { return new Frozen(value).value; }

    static void testMutable(long value) { first = new Mutable(value); }

    static void testTwice(long value) {
        Frozen frozen = new Frozen(value);
        first = frozen;
        second = frozen;
    }
}
