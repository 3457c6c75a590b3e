// JLS 17.5.3 lets a compiler keep the value of a final field that reflection changes later.
//
//   freezevm run --engine=jit samples/TrustedFinals.java                   8, then 9 and 9
//   freezevm run --engine=jit --trust-finals samples/TrustedFinals.java    8, then 9 and 8
import java.lang.reflect.Field;

public class TrustedFinals {
    static class Settings {
        final int size;

        Settings(int size) { this.size = size; }
    }

    static final Settings DEFAULTS = new Settings(8);

    public static void main(String[] arguments) throws ReflectiveOperationException {
        System.out.println("before: " + DEFAULTS.size);
        Field size = Settings.class.getDeclaredField("size");
        size.setAccessible(true);
        size.setInt(DEFAULTS, 9);
        System.out.println("reflection sees: " + size.getInt(DEFAULTS));
        System.out.println("the code sees: " + DEFAULTS.size);
    }
}
