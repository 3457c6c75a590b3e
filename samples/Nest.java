// One constructor builds two more immutable objects. No other thread can reach any of the three
// until the last store, so a single barrier there would do for them all.
//
//   freezevm asm --target aarch64 --method publish samples/Nest.java
//
// By default each object pays for an allocation barrier and a freeze. Add --freeze=minimal for one
// `dmb` in all, or --freeze=publish for a release store and none.
public class Nest {
    static final class Point {
        final int x;
        final int y;

        Point(int x, int y) {
            this.x = x;
            this.y = y;
        }
    }

    static final class Square {
        final Point low;
        final Point high;

        Square(int side) {
            low = new Point(0, 0);
            high = new Point(side, side);
        }

        int area() { return (high.x - low.x) * (high.y - low.y); }
    }

    static Square shared;

    static void publish(int side) { shared = new Square(side); }

    public static void main(String[] args) {
        publish(12);
        System.out.println("area " + shared.area());
    }
}
