// What no interleaving gives is marked, and the fields that race are named.
//
//   freezevm check Races.java --time-limit=100
//     HalfBuiltDcl: ok ... 80 80 | 80 null
//     HalfBuiltDcl sequential: 80 80
//     HalfBuiltDcl races: HalfBuiltDcl$Registry.ports
import java.util.*;

// Double-checked locking with no volatile.
class HalfBuiltDcl {
    static class Registry {
        private Map<String, Integer> ports;
        Map<String, Integer> ports() {
            if (ports == null) {
                synchronized (this) {
                    if (ports == null) {
                        Map<String, Integer> m = new HashMap<>();
                        m.put("web", 80);
                        ports = m;
                    }
                }
            }
            return ports;
        }
    }
    static Integer a, b;
    public static void main(String[] args) throws Exception {
        Registry r = new Registry();
        Thread t = new Thread(() -> a = r.ports().get("web"));
        t.start();
        b = r.ports().get("web");
        t.join();
        System.out.println(a + " " + b);
    }
}
