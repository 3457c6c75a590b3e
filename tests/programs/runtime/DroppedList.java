// flags: -Xmx64m
// A local that was set to null keeps nothing alive, in a loop that is entered while it runs. Each
// list is 40 MB.
import java.util.*;

public class DroppedList {
    public static void main(String[] args) {
        for (int round = 0; round < 5; round++) {
            List<int[]> rows = new ArrayList<>();
            for (int i = 0; i < 300000; i++) rows.add(new int[28]);
            System.out.println(rows.size());
            rows = null;
        }
    }
}
