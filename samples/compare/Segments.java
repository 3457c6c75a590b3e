// One thread builds an immutable segment of two immutable points and publishes it through a race.
// Which barrier placements keep a reader from seeing it half built, and what does each cost?
//
//   freezevm compare samples/compare/Segments.java --html report.html

import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;
import static org.openjdk.jcstress.annotations.Expect.FORBIDDEN;

import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.I_Result;
import org.openjdk.jmh.annotations.Benchmark;

@JCStressTest
@Outcome(id = "-1", expect = ACCEPTABLE, desc = "not published yet")
@Outcome(id = "3", expect = ACCEPTABLE, desc = "fully built")
@Outcome(expect = FORBIDDEN, desc = "seen half built")
@State
public class Segments {
    record Point(int x, int y) {}

    record Segment(Point from, Point to) {}

    Segment shared;

    @Actor
    @Benchmark
    public void publish() {
        shared = new Segment(new Point(1, 2), new Point(3, 4));
    }

    @Actor
    public void read(I_Result result) {
        Segment segment = shared;
        if (segment == null) {
            result.r1 = -1;
        } else {
            Point end = segment.to();
            result.r1 = end == null ? 0 : end.x();
        }
    }
}
