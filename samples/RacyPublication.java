// One thread hands objects to another through a plain field, with no lock and no volatile. The
// reader must still see the final field set, because the constructor froze it.
//
//   freezevm run samples/RacyPublication.java
//   freezevm run --freeze=none --schedule=eager samples/RacyPublication.java
//
// The second command takes the freeze away and lets the compiler publish first. On two cores or
// more the reader then sees zeros, even on x86.
public class RacyPublication {
    static final class Box {
        final int value;

        Box(int value) { this.value = value; }
    }

    static Box shared = new Box(42);
    static volatile boolean done;

    static void write() {
        while (!done) shared = new Box(42);
    }

    public static void main(String[] args) {
        new Thread(RacyPublication::write).start();
        int reads = 0;
        int zeros = 0;
        // Reading `done` also keeps the compiler from loading `shared` once for the whole loop.
        while (!done) {
            if (shared.value == 0) zeros++;
            if (++reads == 50_000_000) done = true;
        }
        System.out.println(zeros + " of " + reads + " reads saw the final field as 0");
    }
}
