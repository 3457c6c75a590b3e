/** Keeps as many thousand nodes alive as the argument says, and replaces each ten times. */
public class LiveHeap {
    record Node(long value, Node next) {}

    static final int CHAIN = 100;

    static Node chain(long value) {
        Node head = null;
        for (int i = 0; i < CHAIN; i++) head = new Node(value + i, head);
        return head;
    }

    static long churn(int nodes) {
        Node[] live = new Node[nodes / CHAIN];
        for (int i = 0; i < 11 * live.length; i++) live[i % live.length] = chain(i);
        long sum = 0;
        for (Node head : live) {
            for (Node node = head; node != null; node = node.next) sum += node.value;
        }
        return sum;
    }

    public static void main(String[] arguments) {
        int nodes = 1000 * Integer.parseInt(arguments[0]);
        Timing.repeat(() -> churn(nodes));
    }
}
