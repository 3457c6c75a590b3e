// One thread hands objects to another through a plain field, with no lock and no volatile. The
// reader must still see the final field set, because the constructor froze it.
//
//   freezevm run samples/RacyPublication.java
//   freezevm run --freeze=none --schedule=eager samples/RacyPublication.java
//
// The second command takes the freeze away and lets the compiler publish first. Given two idle
// cores the reader then sees zeros, even on x86.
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

    // Reading `done` also keeps the compiler from loading `shared` once for the whole loop.
    static void read() {
        long zeros = 0;
        while (!done) {
            if (shared.value == 0) zeros++;
        }
        System.out.println(zeros + " reads saw the final field as 0");
    }

    public static void main(String[] args) throws InterruptedException {
        new Thread(RacyPublication::write).start();
        new Thread(RacyPublication::read).start();
        Thread.sleep(1000);
        done = true;
    }
}
