/** The cost of starting. With an argument it lingers, so that its peak memory can be read. */
public class Hello {
    public static void main(String[] arguments) throws InterruptedException {
        System.out.println("Hello, world");
        if (arguments.length > 0) Thread.sleep(60_000);
    }
}
