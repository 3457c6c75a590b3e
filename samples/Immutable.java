// Immutable objects, and what their guarantee costs. A constructor that writes a final field ends
// with a barrier, unless the object never leaves the compiled method.
//
//   freezevm run --stats samples/Immutable.java
//   freezevm asm --target aarch64 --method 'publish|distance' samples/Immutable.java
//
// `publish` has two `dmb ishst`, one for the allocation and one for the freeze; --freeze=none drops
// the second. `distance` allocates nothing, so it has neither.
public class Immutable {
    static final class Point {
        final int x;
        final int y;

        Point(int x, int y) {
            this.x = x;
            this.y = y;
        }

        Point minus(Point other) { return new Point(x - other.x, y - other.y); }
    }

    static Point latest;

    static void publish(int x, int y) { latest = new Point(x, y); }

    static int distance(Point a, Point b) {
        Point step = a.minus(b);
        return Math.abs(step.x) + Math.abs(step.y);
    }

    public static void main(String[] args) {
        Point home = new Point(500, 500);
        long travelled = 0;
        for (int i = 0; i < 1_000_000; i++) {
            publish(i % 1000, i / 1000);
            travelled += distance(latest, home);
        }
        System.out.println("travelled " + travelled);
    }
}
