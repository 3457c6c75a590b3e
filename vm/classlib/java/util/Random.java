package java.util;

import java.io.Serializable;
import java.util.concurrent.atomic.AtomicLong;
import java.util.random.RandomGenerator;

/** The 48-bit linear congruential generator whose sequences the Java specification fixes. */
public class Random implements RandomGenerator, Serializable {
    private static final long MULTIPLIER = 0x5DEECE66DL;
    private static final long INCREMENT = 11;
    private static final long MASK = (1L << 48) - 1;
    private static final AtomicLong UNSEEDED = new AtomicLong();

    private final AtomicLong state = new AtomicLong();
    private double spareGaussian = Double.NaN;

    public Random() { this(System.nanoTime() ^ UNSEEDED.addAndGet(0x9E3779B97F4A7C15L)); }
    public Random(long seed) { setSeed(seed); }

    public synchronized void setSeed(long seed) {
        state.set((seed ^ MULTIPLIER) & MASK);
        spareGaussian = Double.NaN;
    }

    protected int next(int bits) {
        while (true) {
            long seen = state.get();
            long stepped = (seen * MULTIPLIER + INCREMENT) & MASK;
            if (state.compareAndSet(seen, stepped)) return (int) (stepped >>> (48 - bits));
        }
    }

    public int nextInt() { return next(32); }
    public long nextLong() { return ((long) next(32) << 32) + next(32); }
    public boolean nextBoolean() { return next(1) != 0; }
    public float nextFloat() { return next(24) * 0x1p-24f; }
    public double nextDouble() { return (((long) next(26) << 27) + next(27)) * 0x1p-53; }

    public int nextInt(int bound) {
        if (bound <= 0) throw new IllegalArgumentException("bound must be positive");
        if ((bound & (bound - 1)) == 0) return (int) ((long) bound * next(31) >> 31);
        while (true) {
            int draw = next(31);
            int value = draw % bound;
            if (draw - value + (bound - 1) >= 0) return value;
        }
    }

    public void nextBytes(byte[] bytes) {
        int word = 0;
        for (int i = 0; i < bytes.length; i++) {
            word = i % 4 == 0 ? nextInt() : word >> 8;
            bytes[i] = (byte) word;
        }
    }

    /** Marsaglia's polar method, which yields two values at a time. */
    public synchronized double nextGaussian() {
        double spare = spareGaussian;
        spareGaussian = Double.NaN;
        if (!Double.isNaN(spare)) return spare;
        while (true) {
            double x = 2 * nextDouble() - 1;
            double y = 2 * nextDouble() - 1;
            double square = x * x + y * y;
            if (square >= 1 || square == 0) continue;
            double scale = StrictMath.sqrt(-2 * StrictMath.log(square) / square);
            spareGaussian = y * scale;
            return x * scale;
        }
    }
}
