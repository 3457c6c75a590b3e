// Dense and sparse switches at the ends of the int range, and those on strings and enums.

import static support.Report.*;

public class Switches {
    enum Suit { CLUBS, DIAMONDS, HEARTS, SPADES }

    static int dense(int key) {
        int sum = 0;
        switch (key) {
            case -2: sum += 1; // Falls through, as do the others with no break.
            case -1: sum += 2; break;
            case 1: sum += 4;
            default: sum += 8;
            case 2: sum += 16; break;
            case 3:
            case 4: return -1;
        }
        return sum;
    }

    static int ends(int key) {
        switch (key) {
            case Integer.MAX_VALUE - 2: return 1;
            case Integer.MAX_VALUE - 1: return 2;
            case Integer.MAX_VALUE: return 3;
        }
        switch (key) {
            case Integer.MIN_VALUE: return 4;
            case Integer.MIN_VALUE + 1: return 5;
            case Integer.MIN_VALUE + 3: return 6;
        }
        switch (key) {
            default: return 7;
        }
    }

    static int sparse(int key) {
        switch (key) {
            case Integer.MIN_VALUE: return 1;
            case -129: return 2;
            case 0: return 3;
            case 31: return 4;
            case 32: return 5;
            case 33: return 6;
            case 4097: return 7;
            case 0x12345678: return 8;
            case Integer.MAX_VALUE: return 9;
            default: return key;
        }
    }

    static int text(String key) {
        switch (key) {
            case "Aa": return 1; // These two have one hash.
            case "BB": return 2;
            case "": return 3;
            default: return 4;
        }
    }

    public static void main(String[] args) {
        for (int key : INTS) show("key " + key, dense(key), ends(key), ends(key - 1), sparse(key));
        show("text", text("Aa"), text("BB"), text("C#"), text(""));
        ask("null", () -> text(null));
        for (Suit suit : Suit.values()) show(suit.name(), colour(suit));
        hot("late case", round -> dense(late(round) ? round % 8 - 3 : 2));
        hot("late default", round -> sparse(late(round) ? round : 31 + round % 3));
    }

    // clang-format off
    static String colour(Suit suit) {
        return switch (suit) {
            case CLUBS, SPADES -> "black";
            case DIAMONDS, HEARTS -> "red";
        };
    }
}
