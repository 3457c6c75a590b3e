// One thread hands an object to another with no lock and no volatile. The reader may miss the
// plain field, but never the final one.
//
//   freezevm check samples/plain/Race.java
//   freezevm check samples/plain/Race.java --freeze=none
public class Race {
    static Race shared;

    final int fixed;
    int loose;

    Race() {
        fixed = 1;
        loose = 2;
    }

    public static void main(String[] args) {
        new Thread(() -> shared = new Race()).start();
        Race seen = shared;
        if (seen != null) System.out.println(seen.fixed + " " + seen.loose);
    }
}
