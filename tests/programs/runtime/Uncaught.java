// flags: -ea
// exit: 1
// An uncaught error runs the finally blocks, waits for other threads, and exits with 1.

import static support.Report.*;

public class Uncaught {
    public static void main(String[] args) {
        Thread main = Thread.currentThread();
        new Thread(() -> attempt("main has ended", main::join)).start();
        try {
            assert args.length > 0 : "no arguments";
        } finally {
            System.out.print("unwinding, ");
        }
    }
}
