// Two nested immutable objects, one with a mutable field, are published by one racy store.
public class Publish {
    static class Point {
        final int x;
        int visits;

        Point(int x) {
            this.x = x;
            visits = 1;
        }
    }

    static class Line {
        final Point from;
        final Point to;

        Line(Point from, Point to) {
            this.from = from;
            this.to = to;
        }
    }

    static Line shared;

    static void testWrite(int x, Point to) { shared = new Line(new Point(x), to); }

    static int testRead() { return shared.from.x; }
}
