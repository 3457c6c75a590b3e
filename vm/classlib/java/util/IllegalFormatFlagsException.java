package java.util;

/** A specifier has flags that contradict each other. */
public class IllegalFormatFlagsException extends IllegalFormatException {
    public IllegalFormatFlagsException(String flags) { super("Flags = '" + flags + "'"); }
}
