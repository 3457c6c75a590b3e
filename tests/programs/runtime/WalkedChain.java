// flags: -Xmx32m
// Only the last node of the chain is live, so no frame may keep the first.
public class WalkedChain {
    static final class Node {
        Node next;
        int value;
    }

    public static void main(String[] args) {
        Node at = new Node();
        while (at.value < 4_000_000) {
            Node next = new Node();
            next.value = at.value + 1;
            at.next = next;
            at = next;
        }
        System.out.println(at.value);
    }
}
