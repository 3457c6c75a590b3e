package java.util.random;

/** Bounded and floating-point values, derived from a stream of random bits. */
public interface RandomGenerator {
    long nextLong();

    default int nextInt() { return (int) (nextLong() >>> 32); }
    default boolean nextBoolean() { return nextInt() < 0; }
    default float nextFloat() { return (nextInt() >>> 8) * 0x1p-24f; }
    default double nextDouble() { return (nextLong() >>> 11) * 0x1p-53; }

    default int nextInt(int bound) {
        require(bound > 0, "bound must be positive");
        return nextInt(0, bound);
    }

    default long nextLong(long bound) {
        require(bound > 0, "bound must be positive");
        return nextLong(0, bound);
    }

    default float nextFloat(float bound) {
        require(bound > 0 && Float.isFinite(bound), "bound must be finite and positive");
        return nextFloat(0, bound);
    }

    default double nextDouble(double bound) {
        require(bound > 0 && Double.isFinite(bound), "bound must be finite and positive");
        return nextDouble(0, bound);
    }

    /** Rejects draws from the last, incomplete, multiple of the range, which would bias it. */
    default int nextInt(int origin, int bound) {
        require(origin < bound, "bound must be greater than origin");
        int range = bound - origin;
        while (true) {
            int draw = nextInt();
            if ((range & (range - 1)) == 0) return origin + (draw & (range - 1));
            if (range > 0) {
                int offset = (draw >>> 1) % range;
                if ((draw >>> 1) - offset + (range - 1) >= 0) return origin + offset;
            } else if (draw >= origin && draw < bound) {
                return draw;
            }
        }
    }

    default long nextLong(long origin, long bound) {
        require(origin < bound, "bound must be greater than origin");
        long range = bound - origin;
        while (true) {
            long draw = nextLong();
            if ((range & (range - 1)) == 0) return origin + (draw & (range - 1));
            if (range > 0) {
                long offset = (draw >>> 1) % range;
                if ((draw >>> 1) - offset + (range - 1) >= 0) return origin + offset;
            } else if (draw >= origin && draw < bound) {
                return draw;
            }
        }
    }

    default float nextFloat(float origin, float bound) {
        require(origin < bound, "bound must be greater than origin");
        float value = nextFloat() * (bound - origin) + origin;
        return value < bound ? value : Math.nextDown(bound);
    }

    default double nextDouble(double origin, double bound) {
        require(origin < bound, "bound must be greater than origin");
        double value = nextDouble() * (bound - origin) + origin;
        return value < bound ? value : Math.nextDown(bound);
    }

    private static void require(boolean condition, String message) {
        if (!condition) throw new IllegalArgumentException(message);
    }
}
