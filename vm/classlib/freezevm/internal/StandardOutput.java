package freezevm.internal;

import java.io.OutputStream;
import java.util.Objects;

/**
 * Standard output or standard error. Each write goes straight to the process's descriptor, so the
 * two stay in order and nothing is lost however the process ends.
 */
public final class StandardOutput extends OutputStream {
    private final int descriptor;

    public StandardOutput(int descriptor) { this.descriptor = descriptor; }

    public void write(int value) { writeBytes(descriptor, new byte[] {(byte) value}, 0, 1); }

    public void write(byte[] bytes, int offset, int count) {
        Objects.checkFromIndexSize(offset, count, bytes.length);
        writeBytes(descriptor, bytes, offset, count);
    }

    /** Writes UTF-8. */
    public void print(String text, boolean endLine) { writeText(descriptor, text, endLine); }

    private static native void writeBytes(int descriptor, byte[] bytes, int offset, int count);
    private static native void writeText(int descriptor, String text, boolean endLine);
}
