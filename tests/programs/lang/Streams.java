// Printing to and reading from streams in memory, and the standard streams.

import static support.Report.*;

import java.io.*;
import java.nio.charset.StandardCharsets;

public class Streams {
    static final String TEXT = "one\ntwo\r\n\rf\u00fcnf \ud83d\ude00";

    static void printing() {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        PrintStream stream =
            new PrintStream(new BufferedOutputStream(bytes), false, StandardCharsets.UTF_8);
        for (char c : TEXT.toCharArray()) stream.print(c);
        stream.printf("%3d%n", 7).append("abc", 1, 2).println(new char[] {'x'});
        stream.println((Object) null);
        stream.write('!');
        show("held", bytes.size());
        stream.close();
        stream.print("late");
        show("printed", bytes.toByteArray(), stream.checkError());
    }

    static void reading() throws IOException {
        InputStream trickle = new ByteArrayInputStream(TEXT.getBytes("UTF-8")) {
            public int read(byte[] target, int offset, int count) {
                return super.read(target, offset, 1);
            }
        };
        BufferedReader reader = new BufferedReader(new InputStreamReader(trickle, "UTF-8"), 2);
        for (String line; (line = reader.readLine()) != null;)
            show("line", line.length(), line.hashCode());
        reader.close();
        ask("closed", reader::read);
        show("string", new BufferedReader(new StringReader("a\n\n")).readLine(),
            new ByteArrayInputStream(new byte[] {-1, 2}).readAllBytes());
    }

    public static void main(String[] args) throws IOException {
        printing();
        reading();
        PrintStream standard = System.out;
        ByteArrayOutputStream captured = new ByteArrayOutputStream();
        System.setOut(new PrintStream(captured));
        System.out.println(1.5f);
        System.setOut(standard);
        show("captured", captured);

        PrintWriter writer =
            new PrintWriter(new BufferedWriter(new OutputStreamWriter(System.out)));
        writer.println("second");
        System.out.println("first");
        writer.printf("%s%n", "third").flush();
        writer.print("never flushed");
    }
}
