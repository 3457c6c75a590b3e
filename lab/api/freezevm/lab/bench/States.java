package freezevm.lab.bench;

import java.util.Arrays;
import java.util.List;
import org.openjdk.jmh.infra.Blackhole;
import org.openjdk.jmh.infra.Control;
import org.openjdk.jmh.infra.ThreadParams;

/** The life of one thread's states. Of those that share one, the first to come runs a fixture. */
final class States {
    static final int TRIAL = 0;
    static final int ITERATION = 1;
    static final int INVOCATION = 2;

    private static final class Slot {
        Object object;
        final boolean[] isSetUp = new boolean[INVOCATION + 1];
    }

    /** What the threads of a trial have in common. */
    static final class Shared {
        final Plan plan;
        final Control control = new Control();
        private final Slot[][] byGroup;

        Shared(Plan plan) {
            this.plan = plan;
            byGroup = new Slot[plan.threads][plan.parts.size()];
        }

        private synchronized Slot slot(int object, int group) {
            if (byGroup[group][object] == null) byGroup[group][object] = new Slot();
            return byGroup[group][object];
        }
    }

    private final Shared shared;
    private final Plan plan;
    private final Loop loop;
    private final ThreadParams place;
    private final Slot[] slots;
    private final int[][] withFixtures = new int[INVOCATION + 1][]; // By level.

    /** Makes the states, and sets each up for the trial before the next is made. */
    States(Shared shared, Loop loop, ThreadParams place) {
        this.shared = shared;
        this.loop = loop;
        this.place = place;
        plan = shared.plan;
        slots = new Slot[plan.parts.size()];
        loop.objects = new Object[slots.length];
        loop.member = place.getSubgroupIndex();
        List<Integer> used = plan.members.get(loop.member).objects();
        for (int level = TRIAL; level <= INVOCATION; level++) {
            withFixtures[level] = select(used, level);
        }
        supply(0);
        for (int object : used) make(object);
    }

    boolean haveFixturesAt(int level) { return withFixtures[level].length > 0; }

    /** Fills in the objects that are JMH's own, for an iteration of this phase. */
    void supply(int phase) {
        for (int i = 0; i < slots.length; i++) {
            switch (plan.parts.get(i).role()) {
                case "Blackhole" -> loop.objects[i] = new Blackhole();
                case "Control" -> loop.objects[i] = shared.control;
                case "ThreadParams" -> loop.objects[i] = place;
                case "IterationParams" -> loop.objects[i] = plan.iterationParams(phase);
                case "BenchmarkParams" -> loop.objects[i] = plan.benchmarkParams();
                default -> {
                }
            }
        }
    }

    void setUp(int level) {
        for (int object : withFixtures[level]) setUp(object, level);
    }

    void tearDown(int level) {
        int[] objects = withFixtures[level];
        for (int i = objects.length - 1; i >= 0; i--) {
            Slot slot = slots[objects[i]];
            synchronized (slot) {
                if (slot.isSetUp[level]) loop.tearDown(objects[i], level);
                slot.isSetUp[level] = false;
            }
        }
    }

    private void setUp(int object, int level) {
        Slot slot = slots[object];
        synchronized (slot) {
            if (!slot.isSetUp[level]) loop.setUp(object, level);
            slot.isSetUp[level] = true;
        }
    }

    private void make(int object) {
        Slot slot = switch (plan.parts.get(object).role()) {
            case "Benchmark" -> shared.slot(object, 0);
            case "Group" -> shared.slot(object, place.getGroupIndex());
            default -> new Slot();
        };
        slots[object] = slot;
        synchronized (slot) {
            if (slot.object == null) {
                loop.make(object);
                slot.object = loop.objects[object];
            }
            loop.objects[object] = slot.object;
            setUp(object, TRIAL);
        }
    }

    private int[] select(List<Integer> used, int level) {
        int[] selected = new int[used.size()];
        int count = 0;
        for (int object : used) {
            if (plan.parts.get(object).hasFixturesAt(level)) selected[count++] = object;
        }
        return Arrays.copyOf(selected, count);
    }
}
