// Files, channels, buffers and compression, in a temporary folder.
import static java.nio.file.StandardOpenOption.*;

import java.io.*;
import java.nio.*;
import java.nio.channels.*;
import java.nio.file.*;
import java.nio.file.attribute.*;
import java.util.*;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import java.util.zip.*;

public class Storage {
    static Path folder;

    static void attempt(Callable<Object> action) {
        Object outcome;
        try {
            outcome = action.call();
        } catch (Exception thrown) {
            outcome = thrown;
        }
        System.out.println(String.valueOf(outcome).replace(folder.toString(), ""));
    }

    static void streams() throws IOException {
        File file = new File(folder.toFile(), "notes.txt");
        try (Writer out = new FileWriter(file)) {
            out.write("first\n");
        }
        try (OutputStream out = new FileOutputStream(file, true)) {
            out.write('!');
        }
        FileInputStream in = new FileInputStream(file);
        attempt(()
                    -> List.of(in.skip(2), in.available(), in.read(), new String(in.readAllBytes()),
                        in.read()));
        attempt(() -> in.read(new byte[1], 1, 1));
        in.close();
        attempt(() -> in.read());
        attempt(() -> new FileInputStream(folder.toFile()));
        attempt(() -> new FileInputStream(file + ".missing"));
        try (RandomAccessFile random = new RandomAccessFile(file, "rw")) {
            random.seek(20);
            random.writeLong(-2);
            random.setLength(24);
            attempt(() -> random.getFilePointer() + " " + random.length());
        }
        File moved = new File(folder.toFile(), "a/../moved");
        attempt(()
                    -> List.of(new File(folder.toFile(), "a/b").mkdirs(), file.renameTo(moved),
                        file.exists(), moved.length(), moved.setLastModified(86_400_000),
                        moved.lastModified(), moved.createNewFile(),
                        moved.getCanonicalFile().getName()));
        attempt(() -> new TreeSet<>(List.of(folder.toFile().list())));
    }

    static void paths() throws IOException {
        Path text = Files.write(folder.resolve("a/b/text"), List.of("one", "two"));
        Path link = Files.createSymbolicLink(folder.resolve("link"), text);
        Path copy = Files.copy(link, folder.resolve("copy"), StandardCopyOption.COPY_ATTRIBUTES);
        Files.setPosixFilePermissions(copy, PosixFilePermissions.fromString("rw-r-----"));
        Files.setLastModifiedTime(copy, FileTime.fromMillis(1500));
        attempt(()
                    -> List.of(Files.readAllLines(copy), Files.readSymbolicLink(link),
                        Files.isSameFile(link, text), Files.size(link),
                        PosixFilePermissions.toString(Files.getPosixFilePermissions(copy)),
                        Files.getLastModifiedTime(copy), Files.getOwner(copy)));
        attempt(() -> Files.getFileStore(copy).getTotalSpace() > 0);
        attempt(() -> Files.createFile(copy));
        attempt(() -> Files.newByteChannel(link, READ, LinkOption.NOFOLLOW_LINKS).size());
        attempt(() -> Files.deleteIfExists(folder.resolve("a")));
        attempt(
            () -> Files.move(folder.resolve("absent"), copy, StandardCopyOption.REPLACE_EXISTING));
    }

    static void channels() throws IOException {
        try (FileChannel channel = FileChannel.open(folder.resolve("mapped"), CREATE, READ, WRITE);
            FileLock lock = channel.lock()) {
            ByteBuffer direct = ByteBuffer.allocateDirect(16).order(ByteOrder.LITTLE_ENDIAN);
            channel.write(new ByteBuffer[] {
                direct.putDouble(1.5).flip(), ByteBuffer.wrap(new byte[] {1, 2, 3, 4})});
            MappedByteBuffer mapped = channel.map(FileChannel.MapMode.READ_WRITE, 0, 12);
            mapped.putShort(1, (short) -1);
            mapped.force();
            ByteBuffer back = ByteBuffer.allocate(12);
            attempt(()
                        -> channel.read(back, 0) + " " + Arrays.toString(back.array())
                    + mapped.asIntBuffer().get(2) + lock.isValid());
            try (FileChannel other = FileChannel.open(folder.resolve("other"), CREATE, WRITE)) {
                attempt(() -> channel.transferTo(2, 100, other) + " " + other.truncate(3).size());
            }
        }
    }

    static void compression() throws IOException {
        byte[] plain = "freeze ".repeat(3000).getBytes();
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (OutputStream out = new GZIPOutputStream(packed)) {
            out.write(plain);
        }
        attempt(()
                    -> Arrays.equals(plain,
                        new GZIPInputStream(new ByteArrayInputStream(packed.toByteArray()))
                            .readAllBytes()));
        for (Checksum sum : List.of(new CRC32(), new Adler32())) {
            sum.update(plain);
            sum.update(200);
            sum.update(ByteBuffer.allocateDirect(5));
            attempt(sum::getValue);
        }
        Inflater inflater = new Inflater();
        inflater.setInput(plain);
        attempt(() -> inflater.inflate(new byte[9]));
    }

    public static void main(String[] arguments) throws IOException {
        folder = Files.createTempDirectory("storage").toRealPath();
        streams();
        paths();
        channels();
        compression();
        try (Stream<Path> all = Files.walk(folder)) {
            for (Path each : all.sorted(Comparator.reverseOrder()).toList()) {
                attempt(() -> each + " " + Files.deleteIfExists(each));
            }
        }
    }
}
