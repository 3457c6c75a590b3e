package org.openjdk.jmh;

import java.io.IOException;

/** Lets a main method that hands over to JMH compile. */
public final class Main {
    private Main() {}

    public static void main(String[] arguments) throws IOException {
        throw new IOException("JMH's launcher is not part of freezevm: use `freezevm bench`");
    }
}
