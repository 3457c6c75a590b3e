// The library's classes are initialised lazily, here with almost no stack left. That must not
// spoil them, since `java` has them ready before main starts.

public class FirstUseAtTheBrink {
    static Object sink;

    static void descend() {
        try {
            descend();
        } catch (StackOverflowError overflow) {
            sink = System.out;
            sink = Integer.valueOf(1);
            sink = Boolean.TRUE;
            sink = String.valueOf('c');
            sink = Thread.currentThread();
        }
    }

    public static void main(String[] args) {
        descend();
        System.out.println(((Thread) sink).getName() + Integer.valueOf(1) + Thread.activeCount());
    }
}
