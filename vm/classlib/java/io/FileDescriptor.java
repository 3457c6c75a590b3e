package java.io;

/** One of the three standard streams. The library has no other files. */
public final class FileDescriptor {
    public static final FileDescriptor in = new FileDescriptor(0);
    public static final FileDescriptor out = new FileDescriptor(1);
    public static final FileDescriptor err = new FileDescriptor(2);

    final int number;

    private FileDescriptor(int number) { this.number = number; }
}
