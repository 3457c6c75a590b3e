// The highest bit that a BitSet can hold. It takes 256 MB, so it is not among the differential
// programs.
import java.util.BitSet;

public class TopBit {
    public static void main(String[] arguments) {
        BitSet bits = new BitSet(3 << 29);
        bits.set(Integer.MAX_VALUE - 2, Integer.MAX_VALUE);
        bits.set(Integer.MAX_VALUE);
        bits.clear(Integer.MAX_VALUE - 2, Integer.MAX_VALUE - 1);
        System.out.println(bits + " " + bits.previousSetBit(Integer.MAX_VALUE));
    }
}
