package org.openjdk.jmh.infra;

import freezevm.internal.Sink;

/** Keeps a value computed, and makes an object escape, without any instruction of its own. */
public final class Blackhole {
    public Blackhole() {}

    /** JMH's own constructor wants a pass phrase. */
    public Blackhole(String phrase) {}

    public void consume(Object value) { Sink.consume(value); }

    public void consume(boolean value) { Sink.consume(value ? 1 : 0); }

    public void consume(byte value) { Sink.consume(value); }

    public void consume(char value) { Sink.consume(value); }

    public void consume(short value) { Sink.consume(value); }

    public void consume(int value) { Sink.consume(value); }

    public void consume(long value) { Sink.consume(value); }

    public void consume(float value) { Sink.consume(value); }

    public void consume(double value) { Sink.consume(value); }

    /** Takes a time proportional to {@code tokens}: each step waits for the one before. */
    public static void consumeCPU(long tokens) {
        long mixed = tokens;
        for (long i = tokens; i > 0; i--) mixed = mixed * 0x9E3779B97F4A7C15L + i;
        Sink.consume(mixed);
    }
}
