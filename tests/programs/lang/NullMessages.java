// The messages of NullPointerExceptions, which name the action and the null expression.

import java.util.List;
import java.util.function.Function;

public class NullMessages {
    static NullMessages shared;
    static int[][] grid = new int[2][];

    NullMessages next;
    long count;
    String name;
    Object[] items = new Object[8];

    static NullMessages nothing(String text, int[] numbers, Object other) { return null; }

    long use(int which, NullMessages other, double wide, char[] chars) {
        String local = null;
        switch (which) {
            case 0: return next.count;
            case 1: return other.count = 3;
            case 2: return shared.next.count;
            case 3: return local.indexOf("a", 1);
            case 4: return nothing(null, null, null).count;
            case 5: return chars[0];
            case 6: return chars.length;
            case 7: return grid[1][0] = 2;
            case 8: return grid[which - 8][0]++;
            case 9: return items[7].hashCode();
            case 10: return ((List<?>) items[grid.length]).size();
            case 11: return (wide > 0 ? name : local).length();
            case 12: return (Integer) items[0];
            case 13: throw null;
            case 14: synchronized (name) { return 0;
                }
            case 15: throw new NullPointerException();
            case 16: throw new NullPointerException(null);
            case 17: return other.count++;
            case 18: return ((NullMessages) null).count;
            case 19: return Object.class.isAssignableFrom(null) ? 1 : 0;
            case 20: return chain().next.next.next.next.next.next.name.length();
            case 21: return ((Function<String, Integer>) String::length).apply(null);
            case 22: other = next; return other.count;
            default: return new NullMessages().name.length();
        }
    }

    NullMessages chain() {
        next = this;
        return this;
    }

    public static void main(String[] args) {
        for (int which = 0; which <= 23; which++) {
            try {
                new NullMessages().use(which, null, 1, null);
            } catch (NullPointerException thrown) {
                System.out.println(which + ": " + thrown.fillInStackTrace().getMessage());
            }
        }
    }
}
