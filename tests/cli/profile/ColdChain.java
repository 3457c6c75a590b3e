// Three dependent finals are read on one turn in 1024. Hoisting them all reads them on every turn.
public class ColdChain {
    record Link(int v, Link next) {}

    static final Link[] all = new Link[4096];
    static volatile int tick;

    static long scan() {
        long sum = 0;
        for (int i = 0; i < all.length; i++) {
            Link link = all[i];
            sum += tick;
            if ((i & 1023) == 0) sum += link.next.next.v;
        }
        return sum;
    }

    public static void main(String[] args) {
        for (int i = 0; i < all.length; i++) all[i] = new Link(i, new Link(i, new Link(i, null)));
        long sum = 0;
        for (int round = 0; round < 100; round++) sum += scan();
        System.out.println(sum);
    }
}
