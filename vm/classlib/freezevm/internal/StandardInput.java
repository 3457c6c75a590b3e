package freezevm.internal;

import java.io.IOException;
import java.io.InputStream;
import java.util.Objects;

/** Standard input, unbuffered. */
public final class StandardInput extends InputStream {
    public native int available();

    public int read() throws IOException {
        byte[] one = new byte[1];
        return read(one, 0, 1) < 0 ? -1 : one[0] & 0xff;
    }

    public int read(byte[] target, int offset, int count) throws IOException {
        Objects.checkFromIndexSize(offset, count, target.length);
        return count == 0 ? 0 : readSome(target, offset, count);
    }

    private static native int readSome(byte[] target, int offset, int count) throws IOException;
}
