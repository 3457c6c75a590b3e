package java.io;

import freezevm.internal.StandardOutput;

/** Writes to a standard stream, as programs that buffer their own output like to. */
public class FileOutputStream extends OutputStream {
    private final StandardOutput out;

    public FileOutputStream(FileDescriptor descriptor) {
        out = new StandardOutput(descriptor.number);
    }

    public void write(int value) throws IOException { out.write(value); }
    public void write(byte[] bytes, int offset, int count) throws IOException {
        out.write(bytes, offset, count);
    }
}
