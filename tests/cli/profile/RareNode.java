// A node is made on one turn in 256, and stored on every turn. Its barrier belongs in the branch.
public class RareNode {
    static final class Node {
        final int v;

        Node(int v) { this.v = v; }
    }

    static Object sink;

    static void rare(int n) {
        Node current = null;
        for (int i = 0; i < n; i++) {
            if ((i & 255) == 0) current = new Node(i);
            sink = current;
        }
    }

    public static void main(String[] args) {
        for (int round = 0; round < 2000; round++) rare(1024);
    }
}
