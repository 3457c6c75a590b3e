import java.util.HashMap;
import java.util.Map;

/** Bounces rays around a box with short-lived records, and counts visits with records as keys. */
public class Records {
    record Vector(double x, double y, double z) {
        Vector plus(Vector other) { return new Vector(x + other.x, y + other.y, z + other.z); }

        Vector times(double factor) { return new Vector(x * factor, y * factor, z * factor); }
    }

    record Cell(int x, int y, int z) {}

    record Ray(Vector origin, Vector direction) {
        Ray advance(double time) {
            Vector next = origin.plus(direction.times(time));
            Vector turned = new Vector(reflect(next.x, direction.x), reflect(next.y, direction.y),
                reflect(next.z, direction.z));
            return new Ray(next, turned);
        }

        Cell cell() { return new Cell((int) origin.x, (int) origin.y, (int) origin.z); }

        static double reflect(double position, double speed) {
            return Math.abs(position) > 8 && position * speed > 0 ? -speed : speed;
        }
    }

    static long trace() {
        Map<Cell, Integer> visits = new HashMap<>();
        for (int i = 0; i < 200; i++) {
            Ray ray = new Ray(new Vector(0, 0, 0), new Vector(1 + i * 0.01, 0.7, 0.3 - i * 0.02));
            for (int step = 0; step < 2000; step++) {
                ray = ray.advance(0.25);
                if (step % 4 == 0) visits.merge(ray.cell(), 1, Integer::sum);
            }
        }
        return 1000L * visits.size() + visits.get(new Cell(0, 0, 0));
    }

    public static void main(String[] arguments) { Timing.repeat(Records::trace); }
}
