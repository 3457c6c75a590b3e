package freezevm.lab.bench;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.infra.BenchmarkParams;
import org.openjdk.jmh.infra.IterationParams;
import org.openjdk.jmh.infra.ThreadParams;
import org.openjdk.jmh.runner.IterationType;
import org.openjdk.jmh.runner.options.TimeValue;

/** What a benchmark consists of, as its Loop tells it through the public methods. */
public final class Plan {
    /** The role is a state's Scope, or the simple name of a class that JMH supplies. */
    record Part(String role, long levels) {
        boolean hasFixturesAt(int level) { return (levels >> level & 1) != 0; }
    }

    /** A method of a Group, or the only one. Its objects are in the order of their set-up. */
    record Member(int threads, List<Integer> objects) {}

    record Phase(int iterations, long nanos, int batchSize) {}

    final List<Part> parts = new ArrayList<>();
    final List<Member> members = new ArrayList<>();
    final List<Phase> phases = new ArrayList<>(); // The warm-up, then the measurement.
    int threads;

    private final Map<String, String> parameters = new TreeMap<>();
    private String name;
    private Mode mode;
    private String unit;
    private int forks;
    private int operationsPerInvocation;

    Plan() {}

    public void benchmark(String name, String mode, String unit) {
        this.name = name;
        this.mode = Mode.valueOf(mode);
        this.unit = unit;
    }

    public void counts(long threads, long forks, long operationsPerInvocation) {
        this.threads = (int) threads;
        this.forks = (int) forks;
        this.operationsPerInvocation = (int) operationsPerInvocation;
    }

    public void phase(long iterations, long nanos, long batchSize) {
        phases.add(new Phase((int) iterations, nanos, (int) batchSize));
    }

    public void parameter(String key, String value) { parameters.put(key, value); }

    /** {@code levels} has a bit for each level at which the object has a fixture. */
    public void object(String role, long levels) { parts.add(new Part(role, levels)); }

    public void member(long threads) { members.add(new Member((int) threads, new ArrayList<>())); }

    /** The latest member uses this object. */
    public void use(long object) { members.get(members.size() - 1).objects.add((int) object); }

    boolean takesSamples() { return mode == Mode.SampleTime; }

    boolean has(String role) {
        for (Part part : parts) {
            if (part.role.equals(role)) return true;
        }
        return false;
    }

    /** Threads fill one group after another, and within a group one member after another. */
    ThreadParams placeOf(int thread) {
        int groupSize = 0;
        for (Member member : members) groupSize += member.threads;
        int member = 0;
        int inMember = thread % groupSize;
        while (inMember >= members.get(member).threads) inMember -= members.get(member++).threads;
        return new ThreadParams(thread, threads, thread / groupSize, threads / groupSize, member,
            members.size(), thread % groupSize, groupSize, inMember, members.get(member).threads);
    }

    IterationParams iterationParams(int index) {
        Phase phase = phases.get(index);
        return new IterationParams(IterationType.values()[index], phase.iterations,
            TimeValue.nanoseconds(phase.nanos), phase.batchSize);
    }

    BenchmarkParams benchmarkParams() {
        int[] groups = new int[members.size()];
        for (int i = 0; i < groups.length; i++) groups[i] = members.get(i).threads;
        return new BenchmarkParams(name, mode, TimeUnit.valueOf(unit), threads, groups, forks,
            operationsPerInvocation, iterationParams(0), iterationParams(1), parameters);
    }
}
