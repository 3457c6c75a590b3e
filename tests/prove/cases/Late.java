// The guess that `rare` is false fails at the end, so the cell is made there, below the volatile
// write that has released its field. A fence must follow its store.
public class Late {
    static class Cell {
        int value;
    }

    static volatile boolean ready;
    static Cell shared;

    static void publish(boolean rare) {
        Cell cell = new Cell();
        cell.value = 1;
        ready = true;
        if (rare) shared = cell;
    }

    public static void main(String[] args) {
        for (int i = 0; i < 20_000_000; i++) publish(false);
        publish(true);
        System.out.println(shared.value);
    }
}
