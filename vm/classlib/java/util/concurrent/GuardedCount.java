package java.util.concurrent;

/**
 * A number that its own monitor guards. Its owner keeps it in a final field, as the JDK's do their
 * state, so that a thread that gets the owner by a race still sees the first value. It is volatile,
 * as theirs is, since the freeze does not order that first write before the later ones.
 */
final class GuardedCount {
    volatile int value;

    GuardedCount(int value) { this.value = value; }
}
