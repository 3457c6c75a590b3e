/** Methods that the tests profile, and resume in the middle. */
public class Guesses {
    interface Shape {
        int sides();
    }

    static int pick(int a, int b) { return a + (b > 0 ? 10 : 20); }

    static synchronized int outer(int a, int b) {
        try {
            return a * divide(100, b);
        } catch (ArithmeticException e) {
            return -1;
        }
    }

    static int divide(int a, int b) { return b == 1 ? a : a / b; }

    static int classify(int key) {
        switch (key) {
            case 1:
            case 2: return 10;
            case 3: return 20;
            default: return 30;
        }
    }

    static int sides(Shape shape) { return shape.sides(); }

    static void exercise() {
        Shape[] shapes = {() -> 3, () -> 4, () -> 5};
        for (int i = 0; i < 10; i++) {
            pick(0, i - 6);
            classify(i);
            sides(shapes[i % 3]);
        }
    }

    static long sum(int count) {
        long total = 0;
        for (int i = 0; i < count; i++) total += i;
        return total;
    }
}
