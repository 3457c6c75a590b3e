// Generated. Allowed outcomes, computed by herd7 7.56 for the same machine code, are in Hardware.json.
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import org.openjdk.jcstress.annotations.*;
import org.openjdk.jcstress.infra.results.*;

public class Hardware {
    static final VarHandle VALUE, NEXT;

    static {
        try {
            VALUE = MethodHandles.lookup().findVarHandle(Node.class, "value", int.class);
            NEXT = MethodHandles.lookup().findVarHandle(Node.class, "next", Node.class);
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException(e);
        }
    }

    static class Node {
        int value;
        Node next;
        Node(int value, Node next) { this.value = value; this.next = next; }
    }

    static class Nodes {
        final Node d = new Node(7, null), x = new Node(0, d), y = new Node(0, d), z = new Node(0, d);
    }

    @JCStressTest @State @Outcome(expect = Expect.ACCEPTABLE)
    public static class ISA2_0 extends Nodes {
        @Actor public void t0() { VALUE.setRelease(x, 1); VALUE.setOpaque(y, 1); }
        @Actor public void t1(III_Result r) { int a0 = (int) VALUE.getOpaque(y); VALUE.setOpaque(z, 1); r.r1 = a0; }
        @Actor public void t2(III_Result r) { int a0 = (int) VALUE.getOpaque(z); int a1 = 9; if (a0 != 0) a1 = (int) VALUE.getOpaque(x); r.r2 = a0; r.r3 = a1; }
    }

    @JCStressTest @State @Outcome(expect = Expect.ACCEPTABLE)
    public static class CoRR_1 extends Nodes {
        @Actor public void t0() { VALUE.setOpaque(x, 1); }
        @Actor public void t1(II_Result r) { int a0 = (int) VALUE.getOpaque(x); int a1 = (int) VALUE.getAcquire(x); r.r1 = a0; r.r2 = a1; }
    }

    @JCStressTest @State @Outcome(expect = Expect.ACCEPTABLE)
    public static class WRC_2 extends Nodes {
        @Actor public void t0() { VALUE.setOpaque(x, 1); }
        @Actor public void t1(III_Result r) { int a0 = (int) VALUE.getOpaque(x); VALUE.setVolatile(y, 1); r.r1 = a0; }
        @Actor public void t2(III_Result r) { int a0 = (int) VALUE.getOpaque(y); int a1 = (int) VALUE.getAcquire(x); r.r2 = a0; r.r3 = a1; }
    }

    @JCStressTest @State @Outcome(expect = Expect.ACCEPTABLE)
    public static class CoRR_3 extends Nodes {
        @Actor public void t0() { VALUE.setVolatile(x, 1); }
        @Actor public void t1(II_Result r) { int a0 = (int) VALUE.getAcquire(x); int a1 = 9; if (a0 != 0) a1 = (int) VALUE.getOpaque(x); r.r1 = a0; r.r2 = a1; }
    }

    @JCStressTest @State @Outcome(expect = Expect.ACCEPTABLE)
    public static class SBrfi_4 extends Nodes {
        @Actor public void t0(IIII_Result r) { VALUE.setOpaque(x, 1); VarHandle.acquireFence(); int a0 = (int) VALUE.getOpaque(x); VarHandle.loadLoadFence(); int a1 = (int) VALUE.getVolatile(y); r.r1 = a0; r.r2 = a1; }
        @Actor public void t1(IIII_Result r) { VALUE.setOpaque(y, 1); VarHandle.storeStoreFence(); int a0 = (int) VALUE.getAcquire(y); VarHandle.loadLoadFence(); int a1 = (int) VALUE.getOpaque(x); r.r3 = a0; r.r4 = a1; }
    }

    @JCStressTest @State @Outcome(expect = Expect.ACCEPTABLE)
    public static class SBrfi_5 extends Nodes {
        @Actor public void t0(IIII_Result r) { VALUE.setOpaque(x, 1); VarHandle.fullFence(); int a0 = (int) VALUE.getOpaque(x); VarHandle.fullFence(); Object a1 = (Object) NEXT.getOpaque(y); r.r1 = a0; r.r2 = a1 == d ? 0 : 1; }
        @Actor public void t1(IIII_Result r) { NEXT.setOpaque(y, x); VarHandle.storeStoreFence(); Node a0 = (Node) NEXT.getOpaque(y); int a1 = (int) VALUE.getAcquire(a0); r.r3 = a0 == d ? 0 : 1; r.r4 = a1; }
    }

    @JCStressTest @State @Outcome(expect = Expect.ACCEPTABLE)
    public static class IRIW_6 extends Nodes {
        @Actor public void t0() { VALUE.setVolatile(x, 1); }
        @Actor public void t1() { VALUE.setOpaque(y, 1); }
        @Actor public void t2(IIII_Result r) { int a0 = (int) VALUE.getVolatile(x); VarHandle.loadLoadFence(); int a1 = (int) VALUE.getVolatile(y); r.r1 = a0; r.r2 = a1; }
        @Actor public void t3(IIII_Result r) { int a0 = (int) VALUE.getAcquire(y); VarHandle.acquireFence(); int a1 = (int) VALUE.getOpaque(x); r.r3 = a0; r.r4 = a1; }
    }

    @JCStressTest @State @Outcome(expect = Expect.ACCEPTABLE)
    public static class MP_7 extends Nodes {
        @Actor public void t0() { VALUE.setRelease(x, 1); VALUE.setOpaque(y, 1); }
        @Actor public void t1(II_Result r) { int a0 = (int) VALUE.getAcquire(y); int a1 = 9; if (a0 != 0) a1 = (int) VALUE.getOpaque(x); r.r1 = a0; r.r2 = a1; }
    }

    @JCStressTest @State @Outcome(expect = Expect.ACCEPTABLE)
    public static class LB_8 extends Nodes {
        @Actor public void t0(II_Result r) { Node a0 = (Node) NEXT.getVolatile(x); VALUE.setOpaque(a0, 1); r.r1 = a0 == d ? 0 : 1; }
        @Actor public void t1(II_Result r) { int a0 = (int) VALUE.getOpaque(y); VarHandle.acquireFence(); NEXT.setVolatile(x, y); r.r2 = a0; }
    }

    @JCStressTest @State @Outcome(expect = Expect.ACCEPTABLE)
    public static class WRC_9 extends Nodes {
        @Actor public void t0() { VALUE.setVolatile(x, 1); }
        @Actor public void t1(III_Result r) { int a0 = (int) VALUE.getVolatile(x); NEXT.setOpaque(y, x); r.r1 = a0; }
        @Actor public void t2(III_Result r) { Node a0 = (Node) NEXT.getOpaque(y); int a1 = (int) VALUE.getOpaque(a0); r.r2 = a0 == d ? 0 : 1; r.r3 = a1; }
    }

    @JCStressTest @State @Outcome(expect = Expect.ACCEPTABLE)
    public static class S_10 extends Nodes {
        @Actor public void t0() { VALUE.setOpaque(x, 1); NEXT.setOpaque(y, x); }
        @Actor public void t1(II_Result r) { Node a0 = (Node) NEXT.getOpaque(y); VALUE.setVolatile(a0, 2); r.r1 = a0 == d ? 0 : 1; }
        @Arbiter public void last(II_Result r) { r.r2 = x.value; }
    }

    @JCStressTest @State @Outcome(expect = Expect.ACCEPTABLE)
    public static class MP_11 extends Nodes {
        @Actor public void t0() { VALUE.setVolatile(x, 1); VALUE.setRelease(y, 1); }
        @Actor public void t1(II_Result r) { int a0 = (int) VALUE.getAcquire(y); VarHandle.storeStoreFence(); int a1 = (int) VALUE.getAcquire(x); r.r1 = a0; r.r2 = a1; }
    }

    @JCStressTest @State @Outcome(expect = Expect.ACCEPTABLE)
    public static class S_12 extends Nodes {
        @Actor public void t0() { VALUE.setOpaque(x, 1); VarHandle.acquireFence(); VALUE.setOpaque(y, 1); }
        @Actor public void t1(II_Result r) { int a0 = (int) VALUE.getOpaque(y); VarHandle.loadLoadFence(); VALUE.setRelease(x, 2); r.r1 = a0; }
        @Arbiter public void last(II_Result r) { r.r2 = x.value; }
    }

    @JCStressTest @State @Outcome(expect = Expect.ACCEPTABLE)
    public static class R_13 extends Nodes {
        @Actor public void t0() { VALUE.setRelease(x, 1); VarHandle.loadLoadFence(); VALUE.setOpaque(y, 1); }
        @Actor public void t1(II_Result r) { VALUE.setRelease(y, 2); VarHandle.storeStoreFence(); int a0 = (int) VALUE.getOpaque(x); r.r1 = a0; }
        @Arbiter public void last(II_Result r) { r.r2 = y.value; }
    }

    @JCStressTest @State @Outcome(expect = Expect.ACCEPTABLE)
    public static class SBrfi_14 extends Nodes {
        @Actor public void t0(IIII_Result r) { VALUE.setRelease(x, 1); VarHandle.acquireFence(); int a0 = (int) VALUE.getAcquire(x); Object a1 = (Object) NEXT.getVolatile(y); r.r1 = a0; r.r2 = a1 == d ? 0 : 1; }
        @Actor public void t1(IIII_Result r) { NEXT.setOpaque(y, x); VarHandle.loadLoadFence(); Node a0 = (Node) NEXT.getOpaque(y); int a1 = (int) VALUE.getVolatile(a0); r.r3 = a0 == d ? 0 : 1; r.r4 = a1; }
    }

    @JCStressTest @State @Outcome(expect = Expect.ACCEPTABLE)
    public static class CoRR_15 extends Nodes {
        @Actor public void t0() { VALUE.setOpaque(x, 1); }
        @Actor public void t1(II_Result r) { int a0 = (int) VALUE.getOpaque(x); VarHandle.loadLoadFence(); int a1 = (int) VALUE.getAcquire(x); r.r1 = a0; r.r2 = a1; }
    }

    @JCStressTest @State @Outcome(expect = Expect.ACCEPTABLE)
    public static class S_16 extends Nodes {
        @Actor public void t0() { VALUE.setOpaque(x, 1); VarHandle.acquireFence(); VALUE.setOpaque(y, 1); }
        @Actor public void t1(II_Result r) { int a0 = (int) VALUE.getOpaque(y); VALUE.setOpaque(x, a0 + 10); r.r1 = a0; }
        @Arbiter public void last(II_Result r) { r.r2 = x.value; }
    }

    @JCStressTest @State @Outcome(expect = Expect.ACCEPTABLE)
    public static class SB_17 extends Nodes {
        @Actor public void t0(II_Result r) { VALUE.setRelease(x, 1); int a0 = (int) VALUE.getOpaque(y); r.r1 = a0; }
        @Actor public void t1(II_Result r) { VALUE.setOpaque(y, 1); int a0 = (int) VALUE.getAcquire(x); r.r2 = a0; }
    }

    @JCStressTest @State @Outcome(expect = Expect.ACCEPTABLE)
    public static class SBrfi_18 extends Nodes {
        @Actor public void t0(IIII_Result r) { VALUE.setOpaque(x, 1); VarHandle.storeStoreFence(); int a0 = (int) VALUE.getAcquire(x); int a1 = (int) VALUE.getAcquire(y); r.r1 = a0; r.r2 = a1; }
        @Actor public void t1(IIII_Result r) { VALUE.setOpaque(y, 1); VarHandle.fullFence(); int a0 = (int) VALUE.getOpaque(y); int a1 = (int) VALUE.getAcquire(x); r.r3 = a0; r.r4 = a1; }
    }

    @JCStressTest @State @Outcome(expect = Expect.ACCEPTABLE)
    public static class IRIW_19 extends Nodes {
        @Actor public void t0() { NEXT.setOpaque(x, y); }
        @Actor public void t1() { VALUE.setOpaque(y, 1); }
        @Actor public void t2(IIII_Result r) { Node a0 = (Node) NEXT.getOpaque(x); int a1 = (int) VALUE.getOpaque(a0); r.r1 = a0 == d ? 0 : 1; r.r2 = a1; }
        @Actor public void t3(IIII_Result r) { int a0 = (int) VALUE.getOpaque(y); VarHandle.acquireFence(); Object a1 = (Object) NEXT.getOpaque(x); r.r3 = a0; r.r4 = a1 == d ? 0 : 1; }
    }

    @JCStressTest @State @Outcome(expect = Expect.ACCEPTABLE)
    public static class ISA2_20 extends Nodes {
        @Actor public void t0() { VALUE.setOpaque(x, 1); VarHandle.storeStoreFence(); VALUE.setOpaque(y, 1); }
        @Actor public void t1(III_Result r) { int a0 = (int) VALUE.getOpaque(y); VarHandle.fullFence(); NEXT.setOpaque(z, x); r.r1 = a0; }
        @Actor public void t2(III_Result r) { Node a0 = (Node) NEXT.getOpaque(z); int a1 = (int) VALUE.getOpaque(a0); r.r2 = a0 == d ? 0 : 1; r.r3 = a1; }
    }

    @JCStressTest @State @Outcome(expect = Expect.ACCEPTABLE)
    public static class WRC_21 extends Nodes {
        @Actor public void t0() { VALUE.setOpaque(x, 1); }
        @Actor public void t1(III_Result r) { int a0 = (int) VALUE.getOpaque(x); VarHandle.loadLoadFence(); NEXT.setVolatile(y, x); r.r1 = a0; }
        @Actor public void t2(III_Result r) { Node a0 = (Node) NEXT.getOpaque(y); int a1 = (int) VALUE.getOpaque(a0); r.r2 = a0 == d ? 0 : 1; r.r3 = a1; }
    }

    @JCStressTest @State @Outcome(expect = Expect.ACCEPTABLE)
    public static class MP3_22 extends Nodes {
        @Actor public void t0() { VALUE.setOpaque(x, 1); VarHandle.acquireFence(); NEXT.setOpaque(z, x); VarHandle.loadLoadFence(); VALUE.setOpaque(y, 1); }
        @Actor public void t1(III_Result r) { int a0 = (int) VALUE.getOpaque(y); Node a1 = (Node) NEXT.getOpaque(z); int a2 = (int) VALUE.getVolatile(a1); r.r1 = a0; r.r2 = a1 == d ? 0 : 1; r.r3 = a2; }
    }

    @JCStressTest @State @Outcome(expect = Expect.ACCEPTABLE)
    public static class LB_23 extends Nodes {
        @Actor public void t0(II_Result r) { int a0 = (int) VALUE.getOpaque(x); VarHandle.fullFence(); NEXT.setOpaque(y, x); r.r1 = a0; }
        @Actor public void t1(II_Result r) { Node a0 = (Node) NEXT.getOpaque(y); VALUE.setOpaque(a0, 1); r.r2 = a0 == d ? 0 : 1; }
    }

    @JCStressTest @State @Outcome(expect = Expect.ACCEPTABLE)
    public static class S_24 extends Nodes {
        @Actor public void t0() { VALUE.setVolatile(x, 1); VarHandle.fullFence(); VALUE.setOpaque(y, 1); }
        @Actor public void t1(II_Result r) { int a0 = (int) VALUE.getAcquire(y); VALUE.setOpaque(x, a0 + 10); r.r1 = a0; }
        @Arbiter public void last(II_Result r) { r.r2 = x.value; }
    }

    @JCStressTest @State @Outcome(expect = Expect.ACCEPTABLE)
    public static class RWC_25 extends Nodes {
        @Actor public void t0() { VALUE.setOpaque(x, 1); }
        @Actor public void t1(III_Result r) { int a0 = (int) VALUE.getAcquire(x); VarHandle.fullFence(); int a1 = (int) VALUE.getVolatile(y); r.r1 = a0; r.r2 = a1; }
        @Actor public void t2(III_Result r) { VALUE.setOpaque(y, 1); VarHandle.fullFence(); int a0 = (int) VALUE.getOpaque(x); r.r3 = a0; }
    }

    @JCStressTest @State @Outcome(expect = Expect.ACCEPTABLE)
    public static class SBrfi_26 extends Nodes {
        @Actor public void t0(IIII_Result r) { VALUE.setOpaque(x, 1); int a0 = (int) VALUE.getOpaque(x); VarHandle.acquireFence(); int a1 = (int) VALUE.getVolatile(y); r.r1 = a0; r.r2 = a1; }
        @Actor public void t1(IIII_Result r) { VALUE.setOpaque(y, 1); VarHandle.storeStoreFence(); int a0 = (int) VALUE.getOpaque(y); VarHandle.storeStoreFence(); int a1 = (int) VALUE.getOpaque(x); r.r3 = a0; r.r4 = a1; }
    }

    @JCStressTest @State @Outcome(expect = Expect.ACCEPTABLE)
    public static class R_27 extends Nodes {
        @Actor public void t0() { VALUE.setRelease(x, 1); VarHandle.acquireFence(); VALUE.setOpaque(y, 1); }
        @Actor public void t1(II_Result r) { VALUE.setOpaque(y, 2); int a0 = (int) VALUE.getOpaque(x); r.r1 = a0; }
        @Arbiter public void last(II_Result r) { r.r2 = y.value; }
    }

    @JCStressTest @State @Outcome(expect = Expect.ACCEPTABLE)
    public static class SB_28 extends Nodes {
        @Actor public void t0(II_Result r) { VALUE.setOpaque(x, 1); VarHandle.fullFence(); int a0 = (int) VALUE.getAcquire(y); r.r1 = a0; }
        @Actor public void t1(II_Result r) { VALUE.setOpaque(y, 1); VarHandle.acquireFence(); int a0 = (int) VALUE.getOpaque(x); r.r2 = a0; }
    }

    @JCStressTest @State @Outcome(expect = Expect.ACCEPTABLE)
    public static class S_29 extends Nodes {
        @Actor public void t0() { VALUE.setOpaque(x, 1); VarHandle.acquireFence(); NEXT.setOpaque(y, x); }
        @Actor public void t1(II_Result r) { Node a0 = (Node) NEXT.getOpaque(y); VALUE.setOpaque(a0, 2); r.r1 = a0 == d ? 0 : 1; }
        @Arbiter public void last(II_Result r) { r.r2 = x.value; }
    }

    @JCStressTest @State @Outcome(expect = Expect.ACCEPTABLE)
    public static class SBrfi_30 extends Nodes {
        @Actor public void t0(IIII_Result r) { VALUE.setOpaque(x, 1); int a0 = (int) VALUE.getAcquire(x); VarHandle.fullFence(); int a1 = (int) VALUE.getOpaque(y); r.r1 = a0; r.r2 = a1; }
        @Actor public void t1(IIII_Result r) { VALUE.setOpaque(y, 1); VarHandle.acquireFence(); int a0 = (int) VALUE.getOpaque(y); int a1 = 9; if (a0 != 0) a1 = (int) VALUE.getVolatile(x); r.r3 = a0; r.r4 = a1; }
    }

    @JCStressTest @State @Outcome(expect = Expect.ACCEPTABLE)
    public static class MP_31 extends Nodes {
        @Actor public void t0() { VALUE.setOpaque(x, 1); VarHandle.acquireFence(); VALUE.setOpaque(y, 1); }
        @Actor public void t1(II_Result r) { int a0 = (int) VALUE.getOpaque(y); VarHandle.storeStoreFence(); int a1 = (int) VALUE.getOpaque(x); r.r1 = a0; r.r2 = a1; }
    }

    @JCStressTest @State @Outcome(expect = Expect.ACCEPTABLE)
    public static class MP3_32 extends Nodes {
        @Actor public void t0() { VALUE.setOpaque(x, 1); VarHandle.fullFence(); VALUE.setOpaque(z, 1); VarHandle.acquireFence(); VALUE.setOpaque(y, 1); }
        @Actor public void t1(III_Result r) { int a0 = (int) VALUE.getVolatile(y); int a1 = 9; if (a0 != 0) a1 = (int) VALUE.getOpaque(z); VarHandle.acquireFence(); int a2 = (int) VALUE.getOpaque(x); r.r1 = a0; r.r2 = a1; r.r3 = a2; }
    }

    @JCStressTest @State @Outcome(expect = Expect.ACCEPTABLE)
    public static class LB_33 extends Nodes {
        @Actor public void t0(II_Result r) { Node a0 = (Node) NEXT.getOpaque(x); VALUE.setVolatile(a0, 1); r.r1 = a0 == d ? 0 : 1; }
        @Actor public void t1(II_Result r) { int a0 = (int) VALUE.getOpaque(y); NEXT.setOpaque(x, y); r.r2 = a0; }
    }

    @JCStressTest @State @Outcome(expect = Expect.ACCEPTABLE)
    public static class S_34 extends Nodes {
        @Actor public void t0() { VALUE.setOpaque(x, 1); VarHandle.storeStoreFence(); VALUE.setOpaque(y, 1); }
        @Actor public void t1(II_Result r) { int a0 = (int) VALUE.getOpaque(y); VarHandle.fullFence(); VALUE.setRelease(x, 2); r.r1 = a0; }
        @Arbiter public void last(II_Result r) { r.r2 = x.value; }
    }

    @JCStressTest @State @Outcome(expect = Expect.ACCEPTABLE)
    public static class MP3_35 extends Nodes {
        @Actor public void t0() { VALUE.setOpaque(x, 1); VarHandle.acquireFence(); NEXT.setOpaque(z, x); VALUE.setOpaque(y, 1); }
        @Actor public void t1(III_Result r) { int a0 = (int) VALUE.getOpaque(y); VarHandle.storeStoreFence(); Node a1 = (Node) NEXT.getAcquire(z); int a2 = (int) VALUE.getVolatile(a1); r.r1 = a0; r.r2 = a1 == d ? 0 : 1; r.r3 = a2; }
    }

    @JCStressTest @State @Outcome(expect = Expect.ACCEPTABLE)
    public static class CoRR_36 extends Nodes {
        @Actor public void t0() { VALUE.setOpaque(x, 1); }
        @Actor public void t1(II_Result r) { int a0 = (int) VALUE.getOpaque(x); VarHandle.storeStoreFence(); int a1 = (int) VALUE.getOpaque(x); r.r1 = a0; r.r2 = a1; }
    }

    @JCStressTest @State @Outcome(expect = Expect.ACCEPTABLE)
    public static class ISA2_37 extends Nodes {
        @Actor public void t0() { VALUE.setOpaque(x, 1); VALUE.setOpaque(y, 1); }
        @Actor public void t1(III_Result r) { int a0 = (int) VALUE.getAcquire(y); VarHandle.storeStoreFence(); NEXT.setRelease(z, x); r.r1 = a0; }
        @Actor public void t2(III_Result r) { Node a0 = (Node) NEXT.getOpaque(z); int a1 = (int) VALUE.getOpaque(a0); r.r2 = a0 == d ? 0 : 1; r.r3 = a1; }
    }

    @JCStressTest @State @Outcome(expect = Expect.ACCEPTABLE)
    public static class MP3_38 extends Nodes {
        @Actor public void t0() { VALUE.setOpaque(x, 1); VALUE.setRelease(z, 1); VarHandle.storeStoreFence(); NEXT.setRelease(y, z); }
        @Actor public void t1(III_Result r) { Node a0 = (Node) NEXT.getOpaque(y); int a1 = (int) VALUE.getOpaque(a0); int a2 = (int) VALUE.getOpaque(x); r.r1 = a0 == d ? 0 : 1; r.r2 = a1; r.r3 = a2; }
    }

    @JCStressTest @State @Outcome(expect = Expect.ACCEPTABLE)
    public static class SB_39 extends Nodes {
        @Actor public void t0(II_Result r) { VALUE.setVolatile(x, 1); int a0 = (int) VALUE.getOpaque(y); r.r1 = a0; }
        @Actor public void t1(II_Result r) { VALUE.setOpaque(y, 1); int a0 = (int) VALUE.getOpaque(x); r.r2 = a0; }
    }

    @JCStressTest @State @Outcome(expect = Expect.ACCEPTABLE)
    public static class LB_40 extends Nodes {
        @Actor public void t0(II_Result r) { Node a0 = (Node) NEXT.getOpaque(x); VALUE.setRelease(a0, 1); r.r1 = a0 == d ? 0 : 1; }
        @Actor public void t1(II_Result r) { int a0 = (int) VALUE.getOpaque(y); NEXT.setOpaque(x, y); r.r2 = a0; }
    }

    @JCStressTest @State @Outcome(expect = Expect.ACCEPTABLE)
    public static class SBrfi_41 extends Nodes {
        @Actor public void t0(IIII_Result r) { VALUE.setOpaque(x, 1); VarHandle.storeStoreFence(); int a0 = (int) VALUE.getOpaque(x); VarHandle.acquireFence(); int a1 = (int) VALUE.getVolatile(y); r.r1 = a0; r.r2 = a1; }
        @Actor public void t1(IIII_Result r) { VALUE.setOpaque(y, 1); VarHandle.fullFence(); int a0 = (int) VALUE.getOpaque(y); int a1 = 9; if (a0 != 0) a1 = (int) VALUE.getOpaque(x); r.r3 = a0; r.r4 = a1; }
    }

    @JCStressTest @State @Outcome(expect = Expect.ACCEPTABLE)
    public static class MP3_42 extends Nodes {
        @Actor public void t0() { VALUE.setOpaque(x, 1); VarHandle.storeStoreFence(); VALUE.setOpaque(z, 1); VarHandle.fullFence(); NEXT.setVolatile(y, z); }
        @Actor public void t1(III_Result r) { Node a0 = (Node) NEXT.getOpaque(y); int a1 = (int) VALUE.getOpaque(a0); VarHandle.fullFence(); int a2 = (int) VALUE.getOpaque(x); r.r1 = a0 == d ? 0 : 1; r.r2 = a1; r.r3 = a2; }
    }

    @JCStressTest @State @Outcome(expect = Expect.ACCEPTABLE)
    public static class RWC_43 extends Nodes {
        @Actor public void t0() { VALUE.setOpaque(x, 1); }
        @Actor public void t1(III_Result r) { int a0 = (int) VALUE.getOpaque(x); int a1 = 9; if (a0 != 0) a1 = (int) VALUE.getOpaque(y); r.r1 = a0; r.r2 = a1; }
        @Actor public void t2(III_Result r) { VALUE.setOpaque(y, 1); int a0 = (int) VALUE.getOpaque(x); r.r3 = a0; }
    }

    @JCStressTest @State @Outcome(expect = Expect.ACCEPTABLE)
    public static class MP_44 extends Nodes {
        @Actor public void t0() { VALUE.setOpaque(x, 1); VarHandle.storeStoreFence(); VALUE.setRelease(y, 1); }
        @Actor public void t1(II_Result r) { int a0 = (int) VALUE.getAcquire(y); VarHandle.acquireFence(); int a1 = (int) VALUE.getVolatile(x); r.r1 = a0; r.r2 = a1; }
    }

    @JCStressTest @State @Outcome(expect = Expect.ACCEPTABLE)
    public static class ISA2_45 extends Nodes {
        @Actor public void t0() { VALUE.setRelease(x, 1); VarHandle.storeStoreFence(); NEXT.setOpaque(y, z); }
        @Actor public void t1(III_Result r) { Node a0 = (Node) NEXT.getOpaque(y); VALUE.setOpaque(a0, 1); r.r1 = a0 == d ? 0 : 1; }
        @Actor public void t2(III_Result r) { int a0 = (int) VALUE.getOpaque(z); int a1 = (int) VALUE.getOpaque(x); r.r2 = a0; r.r3 = a1; }
    }

    @JCStressTest @State @Outcome(expect = Expect.ACCEPTABLE)
    public static class WW_46 extends Nodes {
        @Actor public void t0() { VALUE.setOpaque(x, 1); VarHandle.fullFence(); VALUE.setOpaque(y, 1); }
        @Actor public void t1() { VALUE.setVolatile(y, 2); VarHandle.storeStoreFence(); VALUE.setRelease(x, 2); }
        @Arbiter public void last(II_Result r) { r.r1 = x.value; r.r2 = y.value; }
    }

    @JCStressTest @State @Outcome(expect = Expect.ACCEPTABLE)
    public static class LB_47 extends Nodes {
        @Actor public void t0(II_Result r) { Node a0 = (Node) NEXT.getOpaque(x); VALUE.setOpaque(a0, 1); r.r1 = a0 == d ? 0 : 1; }
        @Actor public void t1(II_Result r) { int a0 = (int) VALUE.getOpaque(y); VarHandle.acquireFence(); NEXT.setOpaque(x, y); r.r2 = a0; }
    }

    @JCStressTest @State @Outcome(expect = Expect.ACCEPTABLE)
    public static class MP_48 extends Nodes {
        @Actor public void t0() { VALUE.setOpaque(x, 1); VarHandle.acquireFence(); VALUE.setOpaque(y, 1); }
        @Actor public void t1(II_Result r) { int a0 = (int) VALUE.getOpaque(y); int a1 = (int) VALUE.getAcquire(x); r.r1 = a0; r.r2 = a1; }
    }

    @JCStressTest @State @Outcome(expect = Expect.ACCEPTABLE)
    public static class IRIW_49 extends Nodes {
        @Actor public void t0() { VALUE.setVolatile(x, 1); }
        @Actor public void t1() { VALUE.setOpaque(y, 1); }
        @Actor public void t2(IIII_Result r) { int a0 = (int) VALUE.getOpaque(x); int a1 = 9; if (a0 != 0) a1 = (int) VALUE.getVolatile(y); r.r1 = a0; r.r2 = a1; }
        @Actor public void t3(IIII_Result r) { int a0 = (int) VALUE.getOpaque(y); VarHandle.storeStoreFence(); int a1 = (int) VALUE.getOpaque(x); r.r3 = a0; r.r4 = a1; }
    }

    @JCStressTest @State @Outcome(expect = Expect.ACCEPTABLE)
    public static class IRIW_50 extends Nodes {
        @Actor public void t0() { NEXT.setRelease(x, y); }
        @Actor public void t1() { VALUE.setOpaque(y, 1); }
        @Actor public void t2(IIII_Result r) { Node a0 = (Node) NEXT.getOpaque(x); int a1 = (int) VALUE.getAcquire(a0); r.r1 = a0 == d ? 0 : 1; r.r2 = a1; }
        @Actor public void t3(IIII_Result r) { int a0 = (int) VALUE.getVolatile(y); Object a1 = (Object) NEXT.getOpaque(x); r.r3 = a0; r.r4 = a1 == d ? 0 : 1; }
    }

    @JCStressTest @State @Outcome(expect = Expect.ACCEPTABLE)
    public static class ISA2_51 extends Nodes {
        @Actor public void t0() { VALUE.setOpaque(x, 1); NEXT.setOpaque(y, z); }
        @Actor public void t1(III_Result r) { Node a0 = (Node) NEXT.getOpaque(y); VALUE.setVolatile(a0, 1); r.r1 = a0 == d ? 0 : 1; }
        @Actor public void t2(III_Result r) { int a0 = (int) VALUE.getAcquire(z); VarHandle.storeStoreFence(); int a1 = (int) VALUE.getAcquire(x); r.r2 = a0; r.r3 = a1; }
    }

    @JCStressTest @State @Outcome(expect = Expect.ACCEPTABLE)
    public static class S_52 extends Nodes {
        @Actor public void t0() { VALUE.setVolatile(x, 1); VarHandle.acquireFence(); VALUE.setOpaque(y, 1); }
        @Actor public void t1(II_Result r) { int a0 = (int) VALUE.getOpaque(y); VarHandle.loadLoadFence(); VALUE.setRelease(x, 2); r.r1 = a0; }
        @Arbiter public void last(II_Result r) { r.r2 = x.value; }
    }

    @JCStressTest @State @Outcome(expect = Expect.ACCEPTABLE)
    public static class ISA2_53 extends Nodes {
        @Actor public void t0() { VALUE.setOpaque(x, 1); VALUE.setOpaque(y, 1); }
        @Actor public void t1(III_Result r) { int a0 = (int) VALUE.getAcquire(y); VarHandle.fullFence(); NEXT.setOpaque(z, x); r.r1 = a0; }
        @Actor public void t2(III_Result r) { Node a0 = (Node) NEXT.getOpaque(z); int a1 = (int) VALUE.getVolatile(a0); r.r2 = a0 == d ? 0 : 1; r.r3 = a1; }
    }

    @JCStressTest @State @Outcome(expect = Expect.ACCEPTABLE)
    public static class RWC_54 extends Nodes {
        @Actor public void t0() { VALUE.setOpaque(x, 1); }
        @Actor public void t1(III_Result r) { int a0 = (int) VALUE.getAcquire(x); int a1 = 9; if (a0 != 0) a1 = (int) VALUE.getOpaque(y); r.r1 = a0; r.r2 = a1; }
        @Actor public void t2(III_Result r) { VALUE.setRelease(y, 1); int a0 = (int) VALUE.getOpaque(x); r.r3 = a0; }
    }

    @JCStressTest @State @Outcome(expect = Expect.ACCEPTABLE)
    public static class R_55 extends Nodes {
        @Actor public void t0() { VALUE.setOpaque(x, 1); VALUE.setOpaque(y, 1); }
        @Actor public void t1(II_Result r) { VALUE.setOpaque(y, 2); VarHandle.fullFence(); int a0 = (int) VALUE.getOpaque(x); r.r1 = a0; }
        @Arbiter public void last(II_Result r) { r.r2 = y.value; }
    }

    @JCStressTest @State @Outcome(expect = Expect.ACCEPTABLE)
    public static class R_56 extends Nodes {
        @Actor public void t0() { VALUE.setRelease(x, 1); VarHandle.storeStoreFence(); VALUE.setOpaque(y, 1); }
        @Actor public void t1(II_Result r) { VALUE.setOpaque(y, 2); VarHandle.acquireFence(); int a0 = (int) VALUE.getVolatile(x); r.r1 = a0; }
        @Arbiter public void last(II_Result r) { r.r2 = y.value; }
    }

    @JCStressTest @State @Outcome(expect = Expect.ACCEPTABLE)
    public static class ISA2_57 extends Nodes {
        @Actor public void t0() { VALUE.setRelease(x, 1); VALUE.setOpaque(y, 1); }
        @Actor public void t1(III_Result r) { int a0 = (int) VALUE.getOpaque(y); NEXT.setOpaque(z, x); r.r1 = a0; }
        @Actor public void t2(III_Result r) { Node a0 = (Node) NEXT.getOpaque(z); int a1 = (int) VALUE.getOpaque(a0); r.r2 = a0 == d ? 0 : 1; r.r3 = a1; }
    }

    @JCStressTest @State @Outcome(expect = Expect.ACCEPTABLE)
    public static class RWC_58 extends Nodes {
        @Actor public void t0() { VALUE.setOpaque(x, 1); }
        @Actor public void t1(III_Result r) { int a0 = (int) VALUE.getOpaque(x); int a1 = 9; if (a0 != 0) a1 = (int) VALUE.getAcquire(y); r.r1 = a0; r.r2 = a1; }
        @Actor public void t2(III_Result r) { VALUE.setOpaque(y, 1); VarHandle.fullFence(); int a0 = (int) VALUE.getAcquire(x); r.r3 = a0; }
    }

    @JCStressTest @State @Outcome(expect = Expect.ACCEPTABLE)
    public static class SBrfi_59 extends Nodes {
        @Actor public void t0(IIII_Result r) { VALUE.setVolatile(x, 1); VarHandle.loadLoadFence(); int a0 = (int) VALUE.getOpaque(x); VarHandle.storeStoreFence(); Object a1 = (Object) NEXT.getOpaque(y); r.r1 = a0; r.r2 = a1 == d ? 0 : 1; }
        @Actor public void t1(IIII_Result r) { NEXT.setOpaque(y, x); VarHandle.acquireFence(); Node a0 = (Node) NEXT.getOpaque(y); int a1 = (int) VALUE.getVolatile(a0); r.r3 = a0 == d ? 0 : 1; r.r4 = a1; }
    }

    @JCStressTest @State @Outcome(expect = Expect.ACCEPTABLE)
    public static class SB_60 extends Nodes {
        @Actor public void t0(II_Result r) { VALUE.setVolatile(x, 1); int a0 = (int) VALUE.getVolatile(y); r.r1 = a0; }
        @Actor public void t1(II_Result r) { VALUE.setOpaque(y, 1); int a0 = (int) VALUE.getVolatile(x); r.r2 = a0; }
    }

    @JCStressTest @State @Outcome(expect = Expect.ACCEPTABLE)
    public static class IRIW_61 extends Nodes {
        @Actor public void t0() { VALUE.setRelease(x, 1); }
        @Actor public void t1() { VALUE.setVolatile(y, 1); }
        @Actor public void t2(IIII_Result r) { int a0 = (int) VALUE.getOpaque(x); VarHandle.fullFence(); int a1 = (int) VALUE.getOpaque(y); r.r1 = a0; r.r2 = a1; }
        @Actor public void t3(IIII_Result r) { int a0 = (int) VALUE.getAcquire(y); VarHandle.storeStoreFence(); int a1 = (int) VALUE.getOpaque(x); r.r3 = a0; r.r4 = a1; }
    }

    @JCStressTest @State @Outcome(expect = Expect.ACCEPTABLE)
    public static class WRC_62 extends Nodes {
        @Actor public void t0() { VALUE.setVolatile(x, 1); }
        @Actor public void t1(III_Result r) { int a0 = (int) VALUE.getVolatile(x); VALUE.setOpaque(y, a0 + 10); r.r1 = a0; }
        @Actor public void t2(III_Result r) { int a0 = (int) VALUE.getAcquire(y); int a1 = 9; if (a0 != 0) a1 = (int) VALUE.getOpaque(x); r.r2 = a0; r.r3 = a1; }
    }

    @JCStressTest @State @Outcome(expect = Expect.ACCEPTABLE)
    public static class ISA2_63 extends Nodes {
        @Actor public void t0() { VALUE.setOpaque(x, 1); VarHandle.fullFence(); VALUE.setOpaque(y, 1); }
        @Actor public void t1(III_Result r) { int a0 = (int) VALUE.getOpaque(y); VarHandle.loadLoadFence(); NEXT.setOpaque(z, x); r.r1 = a0; }
        @Actor public void t2(III_Result r) { Node a0 = (Node) NEXT.getAcquire(z); int a1 = (int) VALUE.getVolatile(a0); r.r2 = a0 == d ? 0 : 1; r.r3 = a1; }
    }

    @JCStressTest @State @Outcome(expect = Expect.ACCEPTABLE)
    public static class WRC_64 extends Nodes {
        @Actor public void t0() { VALUE.setVolatile(x, 1); }
        @Actor public void t1(III_Result r) { int a0 = (int) VALUE.getOpaque(x); VALUE.setOpaque(y, a0 + 10); r.r1 = a0; }
        @Actor public void t2(III_Result r) { int a0 = (int) VALUE.getAcquire(y); int a1 = (int) VALUE.getOpaque(x); r.r2 = a0; r.r3 = a1; }
    }

    @JCStressTest @State @Outcome(expect = Expect.ACCEPTABLE)
    public static class WW_65 extends Nodes {
        @Actor public void t0() { VALUE.setOpaque(x, 1); VarHandle.fullFence(); VALUE.setVolatile(y, 1); }
        @Actor public void t1() { VALUE.setOpaque(y, 2); VALUE.setOpaque(x, 2); }
        @Arbiter public void last(II_Result r) { r.r1 = x.value; r.r2 = y.value; }
    }

    @JCStressTest @State @Outcome(expect = Expect.ACCEPTABLE)
    public static class ISA2_66 extends Nodes {
        @Actor public void t0() { VALUE.setRelease(x, 1); VarHandle.loadLoadFence(); VALUE.setVolatile(y, 1); }
        @Actor public void t1(III_Result r) { int a0 = (int) VALUE.getVolatile(y); VarHandle.loadLoadFence(); NEXT.setVolatile(z, x); r.r1 = a0; }
        @Actor public void t2(III_Result r) { Node a0 = (Node) NEXT.getOpaque(z); int a1 = (int) VALUE.getOpaque(a0); r.r2 = a0 == d ? 0 : 1; r.r3 = a1; }
    }

    @JCStressTest @State @Outcome(expect = Expect.ACCEPTABLE)
    public static class R_67 extends Nodes {
        @Actor public void t0() { VALUE.setOpaque(x, 1); VarHandle.acquireFence(); VALUE.setOpaque(y, 1); }
        @Actor public void t1(II_Result r) { VALUE.setOpaque(y, 2); VarHandle.loadLoadFence(); int a0 = (int) VALUE.getOpaque(x); r.r1 = a0; }
        @Arbiter public void last(II_Result r) { r.r2 = y.value; }
    }

    @JCStressTest @State @Outcome(expect = Expect.ACCEPTABLE)
    public static class LB_68 extends Nodes {
        @Actor public void t0(II_Result r) { int a0 = (int) VALUE.getOpaque(x); VarHandle.storeStoreFence(); NEXT.setOpaque(y, x); r.r1 = a0; }
        @Actor public void t1(II_Result r) { Node a0 = (Node) NEXT.getAcquire(y); VALUE.setRelease(a0, 1); r.r2 = a0 == d ? 0 : 1; }
    }

    @JCStressTest @State @Outcome(expect = Expect.ACCEPTABLE)
    public static class MP_69 extends Nodes {
        @Actor public void t0() { VALUE.setOpaque(x, 1); NEXT.setOpaque(y, x); }
        @Actor public void t1(II_Result r) { Node a0 = (Node) NEXT.getVolatile(y); int a1 = (int) VALUE.getAcquire(a0); r.r1 = a0 == d ? 0 : 1; r.r2 = a1; }
    }

    @JCStressTest @State @Outcome(expect = Expect.ACCEPTABLE)
    public static class S_70 extends Nodes {
        @Actor public void t0() { VALUE.setOpaque(x, 1); VarHandle.acquireFence(); VALUE.setRelease(y, 1); }
        @Actor public void t1(II_Result r) { int a0 = (int) VALUE.getOpaque(y); VarHandle.loadLoadFence(); VALUE.setOpaque(x, 2); r.r1 = a0; }
        @Arbiter public void last(II_Result r) { r.r2 = x.value; }
    }

    @JCStressTest @State @Outcome(expect = Expect.ACCEPTABLE)
    public static class MP_71 extends Nodes {
        @Actor public void t0() { VALUE.setOpaque(x, 1); VarHandle.storeStoreFence(); VALUE.setOpaque(y, 1); }
        @Actor public void t1(II_Result r) { int a0 = (int) VALUE.getOpaque(y); VarHandle.acquireFence(); int a1 = (int) VALUE.getOpaque(x); r.r1 = a0; r.r2 = a1; }
    }

    @JCStressTest @State @Outcome(expect = Expect.ACCEPTABLE)
    public static class SB_72 extends Nodes {
        @Actor public void t0(II_Result r) { VALUE.setOpaque(x, 1); VarHandle.acquireFence(); int a0 = (int) VALUE.getVolatile(y); r.r1 = a0; }
        @Actor public void t1(II_Result r) { VALUE.setOpaque(y, 1); VarHandle.storeStoreFence(); int a0 = (int) VALUE.getOpaque(x); r.r2 = a0; }
    }

    @JCStressTest @State @Outcome(expect = Expect.ACCEPTABLE)
    public static class RWC_73 extends Nodes {
        @Actor public void t0() { NEXT.setOpaque(x, y); }
        @Actor public void t1(III_Result r) { Node a0 = (Node) NEXT.getOpaque(x); int a1 = (int) VALUE.getOpaque(a0); r.r1 = a0 == d ? 0 : 1; r.r2 = a1; }
        @Actor public void t2(III_Result r) { VALUE.setRelease(y, 1); Object a0 = (Object) NEXT.getOpaque(x); r.r3 = a0 == d ? 0 : 1; }
    }

    @JCStressTest @State @Outcome(expect = Expect.ACCEPTABLE)
    public static class WW_74 extends Nodes {
        @Actor public void t0() { VALUE.setOpaque(x, 1); VALUE.setOpaque(y, 1); }
        @Actor public void t1() { VALUE.setRelease(y, 2); VarHandle.acquireFence(); VALUE.setVolatile(x, 2); }
        @Arbiter public void last(II_Result r) { r.r1 = x.value; r.r2 = y.value; }
    }

    @JCStressTest @State @Outcome(expect = Expect.ACCEPTABLE)
    public static class MP_75 extends Nodes {
        @Actor public void t0() { VALUE.setVolatile(x, 1); VarHandle.storeStoreFence(); NEXT.setVolatile(y, x); }
        @Actor public void t1(II_Result r) { Node a0 = (Node) NEXT.getVolatile(y); int a1 = (int) VALUE.getOpaque(a0); r.r1 = a0 == d ? 0 : 1; r.r2 = a1; }
    }

    @JCStressTest @State @Outcome(expect = Expect.ACCEPTABLE)
    public static class SB_76 extends Nodes {
        @Actor public void t0(II_Result r) { VALUE.setOpaque(x, 1); VarHandle.storeStoreFence(); int a0 = (int) VALUE.getOpaque(y); r.r1 = a0; }
        @Actor public void t1(II_Result r) { VALUE.setRelease(y, 1); VarHandle.acquireFence(); int a0 = (int) VALUE.getVolatile(x); r.r2 = a0; }
    }

    @JCStressTest @State @Outcome(expect = Expect.ACCEPTABLE)
    public static class MP3_77 extends Nodes {
        @Actor public void t0() { VALUE.setOpaque(x, 1); VarHandle.fullFence(); VALUE.setOpaque(z, 1); VarHandle.fullFence(); VALUE.setOpaque(y, 1); }
        @Actor public void t1(III_Result r) { int a0 = (int) VALUE.getVolatile(y); int a1 = 9; if (a0 != 0) a1 = (int) VALUE.getOpaque(z); int a2 = (int) VALUE.getOpaque(x); r.r1 = a0; r.r2 = a1; r.r3 = a2; }
    }

    @JCStressTest @State @Outcome(expect = Expect.ACCEPTABLE)
    public static class SBrfi_78 extends Nodes {
        @Actor public void t0(IIII_Result r) { VALUE.setOpaque(x, 1); VarHandle.fullFence(); int a0 = (int) VALUE.getOpaque(x); VarHandle.loadLoadFence(); int a1 = (int) VALUE.getOpaque(y); r.r1 = a0; r.r2 = a1; }
        @Actor public void t1(IIII_Result r) { VALUE.setRelease(y, 1); VarHandle.loadLoadFence(); int a0 = (int) VALUE.getOpaque(y); int a1 = 9; if (a0 != 0) a1 = (int) VALUE.getOpaque(x); r.r3 = a0; r.r4 = a1; }
    }

    @JCStressTest @State @Outcome(expect = Expect.ACCEPTABLE)
    public static class WRC_79 extends Nodes {
        @Actor public void t0() { VALUE.setVolatile(x, 1); }
        @Actor public void t1(III_Result r) { int a0 = (int) VALUE.getOpaque(x); VarHandle.fullFence(); VALUE.setVolatile(y, 1); r.r1 = a0; }
        @Actor public void t2(III_Result r) { int a0 = (int) VALUE.getOpaque(y); int a1 = (int) VALUE.getOpaque(x); r.r2 = a0; r.r3 = a1; }
    }

    @JCStressTest @State @Outcome(expect = Expect.ACCEPTABLE)
    public static class SBrfi_80 extends Nodes {
        @Actor public void t0(IIII_Result r) { VALUE.setOpaque(x, 1); VarHandle.fullFence(); int a0 = (int) VALUE.getAcquire(x); int a1 = (int) VALUE.getOpaque(y); r.r1 = a0; r.r2 = a1; }
        @Actor public void t1(IIII_Result r) { VALUE.setOpaque(y, 1); VarHandle.loadLoadFence(); int a0 = (int) VALUE.getOpaque(y); VarHandle.loadLoadFence(); int a1 = (int) VALUE.getAcquire(x); r.r3 = a0; r.r4 = a1; }
    }

    @JCStressTest @State @Outcome(expect = Expect.ACCEPTABLE)
    public static class SBrfi_81 extends Nodes {
        @Actor public void t0(IIII_Result r) { VALUE.setVolatile(x, 1); VarHandle.loadLoadFence(); int a0 = (int) VALUE.getOpaque(x); VarHandle.acquireFence(); int a1 = (int) VALUE.getVolatile(y); r.r1 = a0; r.r2 = a1; }
        @Actor public void t1(IIII_Result r) { VALUE.setOpaque(y, 1); int a0 = (int) VALUE.getOpaque(y); int a1 = (int) VALUE.getVolatile(x); r.r3 = a0; r.r4 = a1; }
    }

    @JCStressTest @State @Outcome(expect = Expect.ACCEPTABLE)
    public static class WW_82 extends Nodes {
        @Actor public void t0() { VALUE.setRelease(x, 1); VarHandle.fullFence(); VALUE.setOpaque(y, 1); }
        @Actor public void t1() { VALUE.setOpaque(y, 2); VarHandle.loadLoadFence(); VALUE.setOpaque(x, 2); }
        @Arbiter public void last(II_Result r) { r.r1 = x.value; r.r2 = y.value; }
    }

    @JCStressTest @State @Outcome(expect = Expect.ACCEPTABLE)
    public static class SBrfi_83 extends Nodes {
        @Actor public void t0(IIII_Result r) { NEXT.setRelease(x, y); VarHandle.acquireFence(); Node a0 = (Node) NEXT.getOpaque(x); int a1 = (int) VALUE.getOpaque(a0); r.r1 = a0 == d ? 0 : 1; r.r2 = a1; }
        @Actor public void t1(IIII_Result r) { VALUE.setOpaque(y, 1); int a0 = (int) VALUE.getOpaque(y); VarHandle.storeStoreFence(); Object a1 = (Object) NEXT.getOpaque(x); r.r3 = a0; r.r4 = a1 == d ? 0 : 1; }
    }

    @JCStressTest @State @Outcome(expect = Expect.ACCEPTABLE)
    public static class S_84 extends Nodes {
        @Actor public void t0() { VALUE.setOpaque(x, 1); NEXT.setVolatile(y, x); }
        @Actor public void t1(II_Result r) { Node a0 = (Node) NEXT.getAcquire(y); VALUE.setOpaque(a0, 2); r.r1 = a0 == d ? 0 : 1; }
        @Arbiter public void last(II_Result r) { r.r2 = x.value; }
    }

    @JCStressTest @State @Outcome(expect = Expect.ACCEPTABLE)
    public static class SBrfi_85 extends Nodes {
        @Actor public void t0(IIII_Result r) { VALUE.setOpaque(x, 1); VarHandle.fullFence(); int a0 = (int) VALUE.getOpaque(x); VarHandle.acquireFence(); int a1 = (int) VALUE.getOpaque(y); r.r1 = a0; r.r2 = a1; }
        @Actor public void t1(IIII_Result r) { VALUE.setRelease(y, 1); VarHandle.acquireFence(); int a0 = (int) VALUE.getVolatile(y); VarHandle.acquireFence(); int a1 = (int) VALUE.getOpaque(x); r.r3 = a0; r.r4 = a1; }
    }

    @JCStressTest @State @Outcome(expect = Expect.ACCEPTABLE)
    public static class LB_86 extends Nodes {
        @Actor public void t0(II_Result r) { Node a0 = (Node) NEXT.getAcquire(x); VALUE.setOpaque(a0, 1); r.r1 = a0 == d ? 0 : 1; }
        @Actor public void t1(II_Result r) { int a0 = (int) VALUE.getOpaque(y); NEXT.setOpaque(x, y); r.r2 = a0; }
    }

    @JCStressTest @State @Outcome(expect = Expect.ACCEPTABLE)
    public static class WRC_87 extends Nodes {
        @Actor public void t0() { VALUE.setRelease(x, 1); }
        @Actor public void t1(III_Result r) { int a0 = (int) VALUE.getVolatile(x); VarHandle.storeStoreFence(); NEXT.setOpaque(y, x); r.r1 = a0; }
        @Actor public void t2(III_Result r) { Node a0 = (Node) NEXT.getOpaque(y); int a1 = (int) VALUE.getAcquire(a0); r.r2 = a0 == d ? 0 : 1; r.r3 = a1; }
    }

    @JCStressTest @State @Outcome(expect = Expect.ACCEPTABLE)
    public static class SBrfi_88 extends Nodes {
        @Actor public void t0(IIII_Result r) { VALUE.setVolatile(x, 1); VarHandle.loadLoadFence(); int a0 = (int) VALUE.getVolatile(x); VarHandle.storeStoreFence(); int a1 = (int) VALUE.getAcquire(y); r.r1 = a0; r.r2 = a1; }
        @Actor public void t1(IIII_Result r) { VALUE.setOpaque(y, 1); VarHandle.loadLoadFence(); int a0 = (int) VALUE.getOpaque(y); VarHandle.acquireFence(); int a1 = (int) VALUE.getAcquire(x); r.r3 = a0; r.r4 = a1; }
    }

    @JCStressTest @State @Outcome(expect = Expect.ACCEPTABLE)
    public static class SB_89 extends Nodes {
        @Actor public void t0(II_Result r) { VALUE.setOpaque(x, 1); VarHandle.acquireFence(); int a0 = (int) VALUE.getVolatile(y); r.r1 = a0; }
        @Actor public void t1(II_Result r) { VALUE.setOpaque(y, 1); VarHandle.fullFence(); int a0 = (int) VALUE.getOpaque(x); r.r2 = a0; }
    }

    @JCStressTest @State @Outcome(expect = Expect.ACCEPTABLE)
    public static class LB_90 extends Nodes {
        @Actor public void t0(II_Result r) { int a0 = (int) VALUE.getVolatile(x); VarHandle.loadLoadFence(); VALUE.setOpaque(y, 1); r.r1 = a0; }
        @Actor public void t1(II_Result r) { int a0 = (int) VALUE.getAcquire(y); VarHandle.acquireFence(); VALUE.setOpaque(x, 1); r.r2 = a0; }
    }

    @JCStressTest @State @Outcome(expect = Expect.ACCEPTABLE)
    public static class LB_91 extends Nodes {
        @Actor public void t0(II_Result r) { int a0 = (int) VALUE.getOpaque(x); VALUE.setVolatile(y, a0 + 10); r.r1 = a0; }
        @Actor public void t1(II_Result r) { int a0 = (int) VALUE.getVolatile(y); VarHandle.storeStoreFence(); VALUE.setOpaque(x, 1); r.r2 = a0; }
    }

    @JCStressTest @State @Outcome(expect = Expect.ACCEPTABLE)
    public static class SB_92 extends Nodes {
        @Actor public void t0(II_Result r) { VALUE.setOpaque(x, 1); int a0 = (int) VALUE.getOpaque(y); r.r1 = a0; }
        @Actor public void t1(II_Result r) { VALUE.setRelease(y, 1); int a0 = (int) VALUE.getOpaque(x); r.r2 = a0; }
    }

    @JCStressTest @State @Outcome(expect = Expect.ACCEPTABLE)
    public static class WRC_93 extends Nodes {
        @Actor public void t0() { NEXT.setOpaque(x, y); }
        @Actor public void t1(III_Result r) { Node a0 = (Node) NEXT.getOpaque(x); VALUE.setOpaque(a0, 1); r.r1 = a0 == d ? 0 : 1; }
        @Actor public void t2(III_Result r) { int a0 = (int) VALUE.getOpaque(y); Object a1 = (Object) NEXT.getOpaque(x); r.r2 = a0; r.r3 = a1 == d ? 0 : 1; }
    }

    @JCStressTest @State @Outcome(expect = Expect.ACCEPTABLE)
    public static class WRC_94 extends Nodes {
        @Actor public void t0() { VALUE.setVolatile(x, 1); }
        @Actor public void t1(III_Result r) { int a0 = (int) VALUE.getOpaque(x); VALUE.setOpaque(y, 1); r.r1 = a0; }
        @Actor public void t2(III_Result r) { int a0 = (int) VALUE.getOpaque(y); VarHandle.storeStoreFence(); int a1 = (int) VALUE.getOpaque(x); r.r2 = a0; r.r3 = a1; }
    }

    @JCStressTest @State @Outcome(expect = Expect.ACCEPTABLE)
    public static class CoRR_95 extends Nodes {
        @Actor public void t0() { VALUE.setOpaque(x, 1); }
        @Actor public void t1(II_Result r) { int a0 = (int) VALUE.getAcquire(x); VarHandle.loadLoadFence(); int a1 = (int) VALUE.getOpaque(x); r.r1 = a0; r.r2 = a1; }
    }

    @JCStressTest @State @Outcome(expect = Expect.ACCEPTABLE)
    public static class SBrfi_96 extends Nodes {
        @Actor public void t0(IIII_Result r) { VALUE.setOpaque(x, 1); VarHandle.storeStoreFence(); int a0 = (int) VALUE.getOpaque(x); int a1 = (int) VALUE.getVolatile(y); r.r1 = a0; r.r2 = a1; }
        @Actor public void t1(IIII_Result r) { VALUE.setRelease(y, 1); VarHandle.acquireFence(); int a0 = (int) VALUE.getVolatile(y); VarHandle.storeStoreFence(); int a1 = (int) VALUE.getAcquire(x); r.r3 = a0; r.r4 = a1; }
    }

    @JCStressTest @State @Outcome(expect = Expect.ACCEPTABLE)
    public static class IRIW_97 extends Nodes {
        @Actor public void t0() { VALUE.setOpaque(x, 1); }
        @Actor public void t1() { VALUE.setOpaque(y, 1); }
        @Actor public void t2(IIII_Result r) { int a0 = (int) VALUE.getOpaque(x); VarHandle.loadLoadFence(); int a1 = (int) VALUE.getOpaque(y); r.r1 = a0; r.r2 = a1; }
        @Actor public void t3(IIII_Result r) { int a0 = (int) VALUE.getOpaque(y); VarHandle.acquireFence(); int a1 = (int) VALUE.getOpaque(x); r.r3 = a0; r.r4 = a1; }
    }

    @JCStressTest @State @Outcome(expect = Expect.ACCEPTABLE)
    public static class RWC_98 extends Nodes {
        @Actor public void t0() { VALUE.setRelease(x, 1); }
        @Actor public void t1(III_Result r) { int a0 = (int) VALUE.getAcquire(x); VarHandle.fullFence(); int a1 = (int) VALUE.getOpaque(y); r.r1 = a0; r.r2 = a1; }
        @Actor public void t2(III_Result r) { VALUE.setOpaque(y, 1); VarHandle.loadLoadFence(); int a0 = (int) VALUE.getOpaque(x); r.r3 = a0; }
    }

    @JCStressTest @State @Outcome(expect = Expect.ACCEPTABLE)
    public static class SB_99 extends Nodes {
        @Actor public void t0(II_Result r) { VALUE.setOpaque(x, 1); int a0 = (int) VALUE.getOpaque(y); r.r1 = a0; }
        @Actor public void t1(II_Result r) { VALUE.setOpaque(y, 1); int a0 = (int) VALUE.getOpaque(x); r.r2 = a0; }
    }

    @JCStressTest @State @Outcome(expect = Expect.ACCEPTABLE)
    public static class RWC_100 extends Nodes {
        @Actor public void t0() { VALUE.setOpaque(x, 1); }
        @Actor public void t1(III_Result r) { int a0 = (int) VALUE.getOpaque(x); VarHandle.storeStoreFence(); int a1 = (int) VALUE.getAcquire(y); r.r1 = a0; r.r2 = a1; }
        @Actor public void t2(III_Result r) { VALUE.setOpaque(y, 1); int a0 = (int) VALUE.getOpaque(x); r.r3 = a0; }
    }

    @JCStressTest @State @Outcome(expect = Expect.ACCEPTABLE)
    public static class CoRR_101 extends Nodes {
        @Actor public void t0() { VALUE.setOpaque(x, 1); }
        @Actor public void t1(II_Result r) { int a0 = (int) VALUE.getOpaque(x); int a1 = (int) VALUE.getVolatile(x); r.r1 = a0; r.r2 = a1; }
    }

    @JCStressTest @State @Outcome(expect = Expect.ACCEPTABLE)
    public static class SB_102 extends Nodes {
        @Actor public void t0(II_Result r) { VALUE.setOpaque(x, 1); VarHandle.loadLoadFence(); int a0 = (int) VALUE.getOpaque(y); r.r1 = a0; }
        @Actor public void t1(II_Result r) { VALUE.setOpaque(y, 1); VarHandle.fullFence(); int a0 = (int) VALUE.getOpaque(x); r.r2 = a0; }
    }

    @JCStressTest @State @Outcome(expect = Expect.ACCEPTABLE)
    public static class MP_103 extends Nodes {
        @Actor public void t0() { VALUE.setOpaque(x, 1); VALUE.setOpaque(y, 1); }
        @Actor public void t1(II_Result r) { int a0 = (int) VALUE.getAcquire(y); int a1 = (int) VALUE.getOpaque(x); r.r1 = a0; r.r2 = a1; }
    }

    @JCStressTest @State @Outcome(expect = Expect.ACCEPTABLE)
    public static class MP_104 extends Nodes {
        @Actor public void t0() { VALUE.setOpaque(x, 1); VarHandle.fullFence(); NEXT.setOpaque(y, x); }
        @Actor public void t1(II_Result r) { Node a0 = (Node) NEXT.getOpaque(y); int a1 = (int) VALUE.getOpaque(a0); r.r1 = a0 == d ? 0 : 1; r.r2 = a1; }
    }

    @JCStressTest @State @Outcome(expect = Expect.ACCEPTABLE)
    public static class ISA2_105 extends Nodes {
        @Actor public void t0() { VALUE.setVolatile(x, 1); VarHandle.storeStoreFence(); VALUE.setOpaque(y, 1); }
        @Actor public void t1(III_Result r) { int a0 = (int) VALUE.getVolatile(y); VarHandle.loadLoadFence(); VALUE.setOpaque(z, 1); r.r1 = a0; }
        @Actor public void t2(III_Result r) { int a0 = (int) VALUE.getVolatile(z); VarHandle.loadLoadFence(); int a1 = (int) VALUE.getOpaque(x); r.r2 = a0; r.r3 = a1; }
    }

    @JCStressTest @State @Outcome(expect = Expect.ACCEPTABLE)
    public static class CoRR_106 extends Nodes {
        @Actor public void t0() { VALUE.setRelease(x, 1); }
        @Actor public void t1(II_Result r) { int a0 = (int) VALUE.getAcquire(x); VarHandle.fullFence(); int a1 = (int) VALUE.getOpaque(x); r.r1 = a0; r.r2 = a1; }
    }

    @JCStressTest @State @Outcome(expect = Expect.ACCEPTABLE)
    public static class R_107 extends Nodes {
        @Actor public void t0() { VALUE.setRelease(x, 1); VarHandle.acquireFence(); VALUE.setVolatile(y, 1); }
        @Actor public void t1(II_Result r) { VALUE.setRelease(y, 2); int a0 = (int) VALUE.getVolatile(x); r.r1 = a0; }
        @Arbiter public void last(II_Result r) { r.r2 = y.value; }
    }

    @JCStressTest @State @Outcome(expect = Expect.ACCEPTABLE)
    public static class MP3_108 extends Nodes {
        @Actor public void t0() { VALUE.setRelease(x, 1); VarHandle.fullFence(); VALUE.setOpaque(z, 1); VarHandle.storeStoreFence(); VALUE.setRelease(y, 1); }
        @Actor public void t1(III_Result r) { int a0 = (int) VALUE.getOpaque(y); int a1 = (int) VALUE.getVolatile(z); VarHandle.acquireFence(); int a2 = (int) VALUE.getAcquire(x); r.r1 = a0; r.r2 = a1; r.r3 = a2; }
    }

    @JCStressTest @State @Outcome(expect = Expect.ACCEPTABLE)
    public static class ISA2_109 extends Nodes {
        @Actor public void t0() { VALUE.setOpaque(x, 1); NEXT.setOpaque(y, z); }
        @Actor public void t1(III_Result r) { Node a0 = (Node) NEXT.getOpaque(y); VALUE.setOpaque(a0, 1); r.r1 = a0 == d ? 0 : 1; }
        @Actor public void t2(III_Result r) { int a0 = (int) VALUE.getOpaque(z); int a1 = 9; if (a0 != 0) a1 = (int) VALUE.getOpaque(x); r.r2 = a0; r.r3 = a1; }
    }

    @JCStressTest @State @Outcome(expect = Expect.ACCEPTABLE)
    public static class S_110 extends Nodes {
        @Actor public void t0() { VALUE.setOpaque(x, 1); NEXT.setOpaque(y, x); }
        @Actor public void t1(II_Result r) { Node a0 = (Node) NEXT.getOpaque(y); VALUE.setOpaque(a0, 2); r.r1 = a0 == d ? 0 : 1; }
        @Arbiter public void last(II_Result r) { r.r2 = x.value; }
    }

    @JCStressTest @State @Outcome(expect = Expect.ACCEPTABLE)
    public static class RWC_111 extends Nodes {
        @Actor public void t0() { NEXT.setVolatile(x, y); }
        @Actor public void t1(III_Result r) { Node a0 = (Node) NEXT.getOpaque(x); int a1 = (int) VALUE.getOpaque(a0); r.r1 = a0 == d ? 0 : 1; r.r2 = a1; }
        @Actor public void t2(III_Result r) { VALUE.setVolatile(y, 1); VarHandle.acquireFence(); Object a0 = (Object) NEXT.getOpaque(x); r.r3 = a0 == d ? 0 : 1; }
    }

    @JCStressTest @State @Outcome(expect = Expect.ACCEPTABLE)
    public static class MP_112 extends Nodes {
        @Actor public void t0() { VALUE.setOpaque(x, 1); VarHandle.loadLoadFence(); VALUE.setOpaque(y, 1); }
        @Actor public void t1(II_Result r) { int a0 = (int) VALUE.getOpaque(y); int a1 = (int) VALUE.getOpaque(x); r.r1 = a0; r.r2 = a1; }
    }

    @JCStressTest @State @Outcome(expect = Expect.ACCEPTABLE)
    public static class WRC_113 extends Nodes {
        @Actor public void t0() { VALUE.setOpaque(x, 1); }
        @Actor public void t1(III_Result r) { int a0 = (int) VALUE.getOpaque(x); VarHandle.acquireFence(); VALUE.setVolatile(y, 1); r.r1 = a0; }
        @Actor public void t2(III_Result r) { int a0 = (int) VALUE.getOpaque(y); int a1 = (int) VALUE.getOpaque(x); r.r2 = a0; r.r3 = a1; }
    }

    @JCStressTest @State @Outcome(expect = Expect.ACCEPTABLE)
    public static class R_114 extends Nodes {
        @Actor public void t0() { VALUE.setOpaque(x, 1); VarHandle.storeStoreFence(); VALUE.setRelease(y, 1); }
        @Actor public void t1(II_Result r) { VALUE.setRelease(y, 2); VarHandle.storeStoreFence(); int a0 = (int) VALUE.getOpaque(x); r.r1 = a0; }
        @Arbiter public void last(II_Result r) { r.r2 = y.value; }
    }

    @JCStressTest @State @Outcome(expect = Expect.ACCEPTABLE)
    public static class S_115 extends Nodes {
        @Actor public void t0() { VALUE.setOpaque(x, 1); VarHandle.loadLoadFence(); NEXT.setRelease(y, x); }
        @Actor public void t1(II_Result r) { Node a0 = (Node) NEXT.getOpaque(y); VALUE.setOpaque(a0, 2); r.r1 = a0 == d ? 0 : 1; }
        @Arbiter public void last(II_Result r) { r.r2 = x.value; }
    }

    @JCStressTest @State @Outcome(expect = Expect.ACCEPTABLE)
    public static class S_116 extends Nodes {
        @Actor public void t0() { VALUE.setRelease(x, 1); VALUE.setVolatile(y, 1); }
        @Actor public void t1(II_Result r) { int a0 = (int) VALUE.getAcquire(y); VarHandle.acquireFence(); VALUE.setVolatile(x, 2); r.r1 = a0; }
        @Arbiter public void last(II_Result r) { r.r2 = x.value; }
    }

    @JCStressTest @State @Outcome(expect = Expect.ACCEPTABLE)
    public static class WRC_117 extends Nodes {
        @Actor public void t0() { VALUE.setOpaque(x, 1); }
        @Actor public void t1(III_Result r) { int a0 = (int) VALUE.getOpaque(x); VarHandle.storeStoreFence(); VALUE.setOpaque(y, 1); r.r1 = a0; }
        @Actor public void t2(III_Result r) { int a0 = (int) VALUE.getOpaque(y); int a1 = (int) VALUE.getAcquire(x); r.r2 = a0; r.r3 = a1; }
    }

    @JCStressTest @State @Outcome(expect = Expect.ACCEPTABLE)
    public static class CoRR_118 extends Nodes {
        @Actor public void t0() { VALUE.setOpaque(x, 1); }
        @Actor public void t1(II_Result r) { int a0 = (int) VALUE.getVolatile(x); VarHandle.fullFence(); int a1 = (int) VALUE.getAcquire(x); r.r1 = a0; r.r2 = a1; }
    }

    @JCStressTest @State @Outcome(expect = Expect.ACCEPTABLE)
    public static class R_119 extends Nodes {
        @Actor public void t0() { VALUE.setOpaque(x, 1); VarHandle.storeStoreFence(); VALUE.setOpaque(y, 1); }
        @Actor public void t1(II_Result r) { VALUE.setOpaque(y, 2); VarHandle.fullFence(); int a0 = (int) VALUE.getOpaque(x); r.r1 = a0; }
        @Arbiter public void last(II_Result r) { r.r2 = y.value; }
    }

    @JCStressTest @State @Outcome(expect = Expect.ACCEPTABLE)
    public static class WRC_120 extends Nodes {
        @Actor public void t0() { NEXT.setRelease(x, y); }
        @Actor public void t1(III_Result r) { Node a0 = (Node) NEXT.getAcquire(x); VALUE.setOpaque(a0, 1); r.r1 = a0 == d ? 0 : 1; }
        @Actor public void t2(III_Result r) { int a0 = (int) VALUE.getAcquire(y); VarHandle.fullFence(); Object a1 = (Object) NEXT.getOpaque(x); r.r2 = a0; r.r3 = a1 == d ? 0 : 1; }
    }

    @JCStressTest @State @Outcome(expect = Expect.ACCEPTABLE)
    public static class MP3_121 extends Nodes {
        @Actor public void t0() { VALUE.setOpaque(x, 1); VarHandle.fullFence(); VALUE.setRelease(z, 1); VarHandle.loadLoadFence(); VALUE.setOpaque(y, 1); }
        @Actor public void t1(III_Result r) { int a0 = (int) VALUE.getOpaque(y); int a1 = (int) VALUE.getOpaque(z); int a2 = (int) VALUE.getOpaque(x); r.r1 = a0; r.r2 = a1; r.r3 = a2; }
    }

    @JCStressTest @State @Outcome(expect = Expect.ACCEPTABLE)
    public static class ISA2_122 extends Nodes {
        @Actor public void t0() { VALUE.setOpaque(x, 1); VarHandle.storeStoreFence(); VALUE.setRelease(y, 1); }
        @Actor public void t1(III_Result r) { int a0 = (int) VALUE.getOpaque(y); VarHandle.fullFence(); VALUE.setRelease(z, 1); r.r1 = a0; }
        @Actor public void t2(III_Result r) { int a0 = (int) VALUE.getOpaque(z); int a1 = 9; if (a0 != 0) a1 = (int) VALUE.getOpaque(x); r.r2 = a0; r.r3 = a1; }
    }

    @JCStressTest @State @Outcome(expect = Expect.ACCEPTABLE)
    public static class MP_123 extends Nodes {
        @Actor public void t0() { VALUE.setOpaque(x, 1); VALUE.setRelease(y, 1); }
        @Actor public void t1(II_Result r) { int a0 = (int) VALUE.getOpaque(y); VarHandle.storeStoreFence(); int a1 = (int) VALUE.getAcquire(x); r.r1 = a0; r.r2 = a1; }
    }

    @JCStressTest @State @Outcome(expect = Expect.ACCEPTABLE)
    public static class MP_124 extends Nodes {
        @Actor public void t0() { VALUE.setVolatile(x, 1); VALUE.setOpaque(y, 1); }
        @Actor public void t1(II_Result r) { int a0 = (int) VALUE.getAcquire(y); int a1 = 9; if (a0 != 0) a1 = (int) VALUE.getOpaque(x); r.r1 = a0; r.r2 = a1; }
    }

    @JCStressTest @State @Outcome(expect = Expect.ACCEPTABLE)
    public static class WRC_125 extends Nodes {
        @Actor public void t0() { NEXT.setRelease(x, y); }
        @Actor public void t1(III_Result r) { Node a0 = (Node) NEXT.getOpaque(x); VALUE.setOpaque(a0, 1); r.r1 = a0 == d ? 0 : 1; }
        @Actor public void t2(III_Result r) { int a0 = (int) VALUE.getAcquire(y); Object a1 = (Object) NEXT.getVolatile(x); r.r2 = a0; r.r3 = a1 == d ? 0 : 1; }
    }

    @JCStressTest @State @Outcome(expect = Expect.ACCEPTABLE)
    public static class LB_126 extends Nodes {
        @Actor public void t0(II_Result r) { int a0 = (int) VALUE.getOpaque(x); NEXT.setOpaque(y, x); r.r1 = a0; }
        @Actor public void t1(II_Result r) { Node a0 = (Node) NEXT.getVolatile(y); VALUE.setRelease(a0, 1); r.r2 = a0 == d ? 0 : 1; }
    }

    @JCStressTest @State @Outcome(expect = Expect.ACCEPTABLE)
    public static class WW_127 extends Nodes {
        @Actor public void t0() { VALUE.setOpaque(x, 1); VarHandle.loadLoadFence(); VALUE.setVolatile(y, 1); }
        @Actor public void t1() { VALUE.setOpaque(y, 2); VALUE.setRelease(x, 2); }
        @Arbiter public void last(II_Result r) { r.r1 = x.value; r.r2 = y.value; }
    }

    @JCStressTest @State @Outcome(expect = Expect.ACCEPTABLE)
    public static class SB_128 extends Nodes {
        @Actor public void t0(II_Result r) { VALUE.setOpaque(x, 1); int a0 = (int) VALUE.getOpaque(y); r.r1 = a0; }
        @Actor public void t1(II_Result r) { VALUE.setVolatile(y, 1); int a0 = (int) VALUE.getOpaque(x); r.r2 = a0; }
    }

    @JCStressTest @State @Outcome(expect = Expect.ACCEPTABLE)
    public static class SB_129 extends Nodes {
        @Actor public void t0(II_Result r) { VALUE.setOpaque(x, 1); VarHandle.fullFence(); int a0 = (int) VALUE.getOpaque(y); r.r1 = a0; }
        @Actor public void t1(II_Result r) { VALUE.setOpaque(y, 1); VarHandle.storeStoreFence(); int a0 = (int) VALUE.getOpaque(x); r.r2 = a0; }
    }

    @JCStressTest @State @Outcome(expect = Expect.ACCEPTABLE)
    public static class S_130 extends Nodes {
        @Actor public void t0() { VALUE.setOpaque(x, 1); VarHandle.storeStoreFence(); VALUE.setOpaque(y, 1); }
        @Actor public void t1(II_Result r) { int a0 = (int) VALUE.getVolatile(y); if (a0 != 0) VALUE.setOpaque(x, 2); r.r1 = a0; }
        @Arbiter public void last(II_Result r) { r.r2 = x.value; }
    }

    @JCStressTest @State @Outcome(expect = Expect.ACCEPTABLE)
    public static class LB_131 extends Nodes {
        @Actor public void t0(II_Result r) { int a0 = (int) VALUE.getOpaque(x); if (a0 != 0) VALUE.setVolatile(y, 1); r.r1 = a0; }
        @Actor public void t1(II_Result r) { int a0 = (int) VALUE.getAcquire(y); VALUE.setOpaque(x, a0 + 10); r.r2 = a0; }
    }

    @JCStressTest @State @Outcome(expect = Expect.ACCEPTABLE)
    public static class S_132 extends Nodes {
        @Actor public void t0() { VALUE.setRelease(x, 1); VarHandle.loadLoadFence(); VALUE.setRelease(y, 1); }
        @Actor public void t1(II_Result r) { int a0 = (int) VALUE.getOpaque(y); VALUE.setOpaque(x, 2); r.r1 = a0; }
        @Arbiter public void last(II_Result r) { r.r2 = x.value; }
    }

    @JCStressTest @State @Outcome(expect = Expect.ACCEPTABLE)
    public static class LB_133 extends Nodes {
        @Actor public void t0(II_Result r) { Node a0 = (Node) NEXT.getOpaque(x); VALUE.setVolatile(a0, 1); r.r1 = a0 == d ? 0 : 1; }
        @Actor public void t1(II_Result r) { int a0 = (int) VALUE.getVolatile(y); NEXT.setVolatile(x, y); r.r2 = a0; }
    }

    @JCStressTest @State @Outcome(expect = Expect.ACCEPTABLE)
    public static class MP_134 extends Nodes {
        @Actor public void t0() { VALUE.setRelease(x, 1); VarHandle.acquireFence(); VALUE.setVolatile(y, 1); }
        @Actor public void t1(II_Result r) { int a0 = (int) VALUE.getOpaque(y); VarHandle.acquireFence(); int a1 = (int) VALUE.getAcquire(x); r.r1 = a0; r.r2 = a1; }
    }

    @JCStressTest @State @Outcome(expect = Expect.ACCEPTABLE)
    public static class S_135 extends Nodes {
        @Actor public void t0() { VALUE.setOpaque(x, 1); VarHandle.acquireFence(); VALUE.setRelease(y, 1); }
        @Actor public void t1(II_Result r) { int a0 = (int) VALUE.getAcquire(y); VarHandle.acquireFence(); VALUE.setOpaque(x, 2); r.r1 = a0; }
        @Arbiter public void last(II_Result r) { r.r2 = x.value; }
    }

    @JCStressTest @State @Outcome(expect = Expect.ACCEPTABLE)
    public static class RWC_136 extends Nodes {
        @Actor public void t0() { NEXT.setOpaque(x, y); }
        @Actor public void t1(III_Result r) { Node a0 = (Node) NEXT.getOpaque(x); int a1 = (int) VALUE.getAcquire(a0); r.r1 = a0 == d ? 0 : 1; r.r2 = a1; }
        @Actor public void t2(III_Result r) { VALUE.setOpaque(y, 1); Object a0 = (Object) NEXT.getAcquire(x); r.r3 = a0 == d ? 0 : 1; }
    }

    @JCStressTest @State @Outcome(expect = Expect.ACCEPTABLE)
    public static class MP_137 extends Nodes {
        @Actor public void t0() { VALUE.setVolatile(x, 1); VALUE.setOpaque(y, 1); }
        @Actor public void t1(II_Result r) { int a0 = (int) VALUE.getOpaque(y); VarHandle.fullFence(); int a1 = (int) VALUE.getVolatile(x); r.r1 = a0; r.r2 = a1; }
    }

    @JCStressTest @State @Outcome(expect = Expect.ACCEPTABLE)
    public static class R_138 extends Nodes {
        @Actor public void t0() { VALUE.setOpaque(x, 1); VALUE.setOpaque(y, 1); }
        @Actor public void t1(II_Result r) { VALUE.setVolatile(y, 2); int a0 = (int) VALUE.getVolatile(x); r.r1 = a0; }
        @Arbiter public void last(II_Result r) { r.r2 = y.value; }
    }

    @JCStressTest @State @Outcome(expect = Expect.ACCEPTABLE)
    public static class IRIW_139 extends Nodes {
        @Actor public void t0() { VALUE.setOpaque(x, 1); }
        @Actor public void t1() { VALUE.setOpaque(y, 1); }
        @Actor public void t2(IIII_Result r) { int a0 = (int) VALUE.getOpaque(x); VarHandle.fullFence(); int a1 = (int) VALUE.getOpaque(y); r.r1 = a0; r.r2 = a1; }
        @Actor public void t3(IIII_Result r) { int a0 = (int) VALUE.getOpaque(y); int a1 = 9; if (a0 != 0) a1 = (int) VALUE.getOpaque(x); r.r3 = a0; r.r4 = a1; }
    }

    @JCStressTest @State @Outcome(expect = Expect.ACCEPTABLE)
    public static class RWC_140 extends Nodes {
        @Actor public void t0() { NEXT.setOpaque(x, y); }
        @Actor public void t1(III_Result r) { Node a0 = (Node) NEXT.getOpaque(x); int a1 = (int) VALUE.getOpaque(a0); r.r1 = a0 == d ? 0 : 1; r.r2 = a1; }
        @Actor public void t2(III_Result r) { VALUE.setOpaque(y, 1); Object a0 = (Object) NEXT.getOpaque(x); r.r3 = a0 == d ? 0 : 1; }
    }

    @JCStressTest @State @Outcome(expect = Expect.ACCEPTABLE)
    public static class MP_141 extends Nodes {
        @Actor public void t0() { VALUE.setOpaque(x, 1); VarHandle.loadLoadFence(); VALUE.setOpaque(y, 1); }
        @Actor public void t1(II_Result r) { int a0 = (int) VALUE.getAcquire(y); VarHandle.acquireFence(); int a1 = (int) VALUE.getOpaque(x); r.r1 = a0; r.r2 = a1; }
    }

    @JCStressTest @State @Outcome(expect = Expect.ACCEPTABLE)
    public static class S_142 extends Nodes {
        @Actor public void t0() { VALUE.setOpaque(x, 1); VarHandle.storeStoreFence(); NEXT.setVolatile(y, x); }
        @Actor public void t1(II_Result r) { Node a0 = (Node) NEXT.getOpaque(y); VALUE.setVolatile(a0, 2); r.r1 = a0 == d ? 0 : 1; }
        @Arbiter public void last(II_Result r) { r.r2 = x.value; }
    }

    @JCStressTest @State @Outcome(expect = Expect.ACCEPTABLE)
    public static class WW_143 extends Nodes {
        @Actor public void t0() { VALUE.setOpaque(x, 1); VarHandle.loadLoadFence(); VALUE.setOpaque(y, 1); }
        @Actor public void t1() { VALUE.setVolatile(y, 2); VarHandle.fullFence(); VALUE.setOpaque(x, 2); }
        @Arbiter public void last(II_Result r) { r.r1 = x.value; r.r2 = y.value; }
    }

    @JCStressTest @State @Outcome(expect = Expect.ACCEPTABLE)
    public static class R_144 extends Nodes {
        @Actor public void t0() { VALUE.setOpaque(x, 1); VALUE.setOpaque(y, 1); }
        @Actor public void t1(II_Result r) { VALUE.setOpaque(y, 2); int a0 = (int) VALUE.getOpaque(x); r.r1 = a0; }
        @Arbiter public void last(II_Result r) { r.r2 = y.value; }
    }

    @JCStressTest @State @Outcome(expect = Expect.ACCEPTABLE)
    public static class WRC_145 extends Nodes {
        @Actor public void t0() { VALUE.setOpaque(x, 1); }
        @Actor public void t1(III_Result r) { int a0 = (int) VALUE.getOpaque(x); VarHandle.fullFence(); NEXT.setOpaque(y, x); r.r1 = a0; }
        @Actor public void t2(III_Result r) { Node a0 = (Node) NEXT.getOpaque(y); int a1 = (int) VALUE.getOpaque(a0); r.r2 = a0 == d ? 0 : 1; r.r3 = a1; }
    }

    @JCStressTest @State @Outcome(expect = Expect.ACCEPTABLE)
    public static class WRC_146 extends Nodes {
        @Actor public void t0() { VALUE.setOpaque(x, 1); }
        @Actor public void t1(III_Result r) { int a0 = (int) VALUE.getOpaque(x); NEXT.setOpaque(y, x); r.r1 = a0; }
        @Actor public void t2(III_Result r) { Node a0 = (Node) NEXT.getOpaque(y); int a1 = (int) VALUE.getAcquire(a0); r.r2 = a0 == d ? 0 : 1; r.r3 = a1; }
    }

    @JCStressTest @State @Outcome(expect = Expect.ACCEPTABLE)
    public static class S_147 extends Nodes {
        @Actor public void t0() { VALUE.setOpaque(x, 1); VALUE.setOpaque(y, 1); }
        @Actor public void t1(II_Result r) { int a0 = (int) VALUE.getOpaque(y); VALUE.setVolatile(x, a0 + 10); r.r1 = a0; }
        @Arbiter public void last(II_Result r) { r.r2 = x.value; }
    }

    @JCStressTest @State @Outcome(expect = Expect.ACCEPTABLE)
    public static class SBrfi_148 extends Nodes {
        @Actor public void t0(IIII_Result r) { NEXT.setOpaque(x, y); VarHandle.loadLoadFence(); Node a0 = (Node) NEXT.getVolatile(x); int a1 = (int) VALUE.getVolatile(a0); r.r1 = a0 == d ? 0 : 1; r.r2 = a1; }
        @Actor public void t1(IIII_Result r) { VALUE.setOpaque(y, 1); VarHandle.fullFence(); int a0 = (int) VALUE.getOpaque(y); Object a1 = (Object) NEXT.getVolatile(x); r.r3 = a0; r.r4 = a1 == d ? 0 : 1; }
    }

    @JCStressTest @State @Outcome(expect = Expect.ACCEPTABLE)
    public static class WW_149 extends Nodes {
        @Actor public void t0() { VALUE.setOpaque(x, 1); VarHandle.loadLoadFence(); VALUE.setVolatile(y, 1); }
        @Actor public void t1() { VALUE.setVolatile(y, 2); VALUE.setOpaque(x, 2); }
        @Arbiter public void last(II_Result r) { r.r1 = x.value; r.r2 = y.value; }
    }

    @JCStressTest @State @Outcome(expect = Expect.ACCEPTABLE)
    public static class SBrfi_150 extends Nodes {
        @Actor public void t0(IIII_Result r) { NEXT.setOpaque(x, y); VarHandle.loadLoadFence(); Node a0 = (Node) NEXT.getOpaque(x); int a1 = (int) VALUE.getVolatile(a0); r.r1 = a0 == d ? 0 : 1; r.r2 = a1; }
        @Actor public void t1(IIII_Result r) { VALUE.setRelease(y, 1); int a0 = (int) VALUE.getOpaque(y); Object a1 = (Object) NEXT.getOpaque(x); r.r3 = a0; r.r4 = a1 == d ? 0 : 1; }
    }

    @JCStressTest @State @Outcome(expect = Expect.ACCEPTABLE)
    public static class R_151 extends Nodes {
        @Actor public void t0() { VALUE.setRelease(x, 1); VarHandle.acquireFence(); VALUE.setVolatile(y, 1); }
        @Actor public void t1(II_Result r) { VALUE.setOpaque(y, 2); VarHandle.storeStoreFence(); int a0 = (int) VALUE.getOpaque(x); r.r1 = a0; }
        @Arbiter public void last(II_Result r) { r.r2 = y.value; }
    }

    @JCStressTest @State @Outcome(expect = Expect.ACCEPTABLE)
    public static class R_152 extends Nodes {
        @Actor public void t0() { VALUE.setVolatile(x, 1); VarHandle.fullFence(); VALUE.setRelease(y, 1); }
        @Actor public void t1(II_Result r) { VALUE.setOpaque(y, 2); VarHandle.acquireFence(); int a0 = (int) VALUE.getOpaque(x); r.r1 = a0; }
        @Arbiter public void last(II_Result r) { r.r2 = y.value; }
    }

    @JCStressTest @State @Outcome(expect = Expect.ACCEPTABLE)
    public static class LB_153 extends Nodes {
        @Actor public void t0(II_Result r) { Node a0 = (Node) NEXT.getAcquire(x); VALUE.setOpaque(a0, 1); r.r1 = a0 == d ? 0 : 1; }
        @Actor public void t1(II_Result r) { int a0 = (int) VALUE.getOpaque(y); VarHandle.fullFence(); NEXT.setOpaque(x, y); r.r2 = a0; }
    }

    @JCStressTest @State @Outcome(expect = Expect.ACCEPTABLE)
    public static class SBrfi_154 extends Nodes {
        @Actor public void t0(IIII_Result r) { VALUE.setOpaque(x, 1); int a0 = (int) VALUE.getVolatile(x); VarHandle.loadLoadFence(); int a1 = (int) VALUE.getOpaque(y); r.r1 = a0; r.r2 = a1; }
        @Actor public void t1(IIII_Result r) { VALUE.setOpaque(y, 1); VarHandle.acquireFence(); int a0 = (int) VALUE.getAcquire(y); VarHandle.acquireFence(); int a1 = (int) VALUE.getVolatile(x); r.r3 = a0; r.r4 = a1; }
    }

    @JCStressTest @State @Outcome(expect = Expect.ACCEPTABLE)
    public static class MP_155 extends Nodes {
        @Actor public void t0() { VALUE.setVolatile(x, 1); NEXT.setOpaque(y, x); }
        @Actor public void t1(II_Result r) { Node a0 = (Node) NEXT.getOpaque(y); int a1 = (int) VALUE.getOpaque(a0); r.r1 = a0 == d ? 0 : 1; r.r2 = a1; }
    }

    @JCStressTest @State @Outcome(expect = Expect.ACCEPTABLE)
    public static class R_156 extends Nodes {
        @Actor public void t0() { VALUE.setRelease(x, 1); VarHandle.acquireFence(); VALUE.setVolatile(y, 1); }
        @Actor public void t1(II_Result r) { VALUE.setRelease(y, 2); VarHandle.acquireFence(); int a0 = (int) VALUE.getOpaque(x); r.r1 = a0; }
        @Arbiter public void last(II_Result r) { r.r2 = y.value; }
    }

    @JCStressTest @State @Outcome(expect = Expect.ACCEPTABLE)
    public static class S_157 extends Nodes {
        @Actor public void t0() { VALUE.setOpaque(x, 1); VarHandle.storeStoreFence(); VALUE.setOpaque(y, 1); }
        @Actor public void t1(II_Result r) { int a0 = (int) VALUE.getOpaque(y); VarHandle.acquireFence(); VALUE.setOpaque(x, 2); r.r1 = a0; }
        @Arbiter public void last(II_Result r) { r.r2 = x.value; }
    }

    @JCStressTest @State @Outcome(expect = Expect.ACCEPTABLE)
    public static class SB_158 extends Nodes {
        @Actor public void t0(II_Result r) { VALUE.setOpaque(x, 1); VarHandle.loadLoadFence(); int a0 = (int) VALUE.getVolatile(y); r.r1 = a0; }
        @Actor public void t1(II_Result r) { VALUE.setRelease(y, 1); VarHandle.acquireFence(); int a0 = (int) VALUE.getVolatile(x); r.r2 = a0; }
    }

    @JCStressTest @State @Outcome(expect = Expect.ACCEPTABLE)
    public static class ISA2_159 extends Nodes {
        @Actor public void t0() { VALUE.setOpaque(x, 1); VALUE.setRelease(y, 1); }
        @Actor public void t1(III_Result r) { int a0 = (int) VALUE.getOpaque(y); VarHandle.fullFence(); VALUE.setRelease(z, 1); r.r1 = a0; }
        @Actor public void t2(III_Result r) { int a0 = (int) VALUE.getVolatile(z); int a1 = 9; if (a0 != 0) a1 = (int) VALUE.getOpaque(x); r.r2 = a0; r.r3 = a1; }
    }

    @JCStressTest @State @Outcome(expect = Expect.ACCEPTABLE)
    public static class RWC_160 extends Nodes {
        @Actor public void t0() { NEXT.setOpaque(x, y); }
        @Actor public void t1(III_Result r) { Node a0 = (Node) NEXT.getOpaque(x); int a1 = (int) VALUE.getOpaque(a0); r.r1 = a0 == d ? 0 : 1; r.r2 = a1; }
        @Actor public void t2(III_Result r) { VALUE.setOpaque(y, 1); Object a0 = (Object) NEXT.getVolatile(x); r.r3 = a0 == d ? 0 : 1; }
    }

    @JCStressTest @State @Outcome(expect = Expect.ACCEPTABLE)
    public static class SBrfi_161 extends Nodes {
        @Actor public void t0(IIII_Result r) { NEXT.setRelease(x, y); VarHandle.acquireFence(); Node a0 = (Node) NEXT.getVolatile(x); int a1 = (int) VALUE.getOpaque(a0); r.r1 = a0 == d ? 0 : 1; r.r2 = a1; }
        @Actor public void t1(IIII_Result r) { VALUE.setRelease(y, 1); int a0 = (int) VALUE.getOpaque(y); VarHandle.acquireFence(); Object a1 = (Object) NEXT.getVolatile(x); r.r3 = a0; r.r4 = a1 == d ? 0 : 1; }
    }

    @JCStressTest @State @Outcome(expect = Expect.ACCEPTABLE)
    public static class MP_162 extends Nodes {
        @Actor public void t0() { VALUE.setRelease(x, 1); VarHandle.fullFence(); NEXT.setOpaque(y, x); }
        @Actor public void t1(II_Result r) { Node a0 = (Node) NEXT.getOpaque(y); int a1 = (int) VALUE.getVolatile(a0); r.r1 = a0 == d ? 0 : 1; r.r2 = a1; }
    }

    @JCStressTest @State @Outcome(expect = Expect.ACCEPTABLE)
    public static class SBrfi_163 extends Nodes {
        @Actor public void t0(IIII_Result r) { NEXT.setOpaque(x, y); VarHandle.storeStoreFence(); Node a0 = (Node) NEXT.getOpaque(x); int a1 = (int) VALUE.getAcquire(a0); r.r1 = a0 == d ? 0 : 1; r.r2 = a1; }
        @Actor public void t1(IIII_Result r) { VALUE.setVolatile(y, 1); VarHandle.storeStoreFence(); int a0 = (int) VALUE.getAcquire(y); Object a1 = (Object) NEXT.getOpaque(x); r.r3 = a0; r.r4 = a1 == d ? 0 : 1; }
    }

    @JCStressTest @State @Outcome(expect = Expect.ACCEPTABLE)
    public static class IRIW_164 extends Nodes {
        @Actor public void t0() { NEXT.setOpaque(x, y); }
        @Actor public void t1() { VALUE.setOpaque(y, 1); }
        @Actor public void t2(IIII_Result r) { Node a0 = (Node) NEXT.getVolatile(x); int a1 = (int) VALUE.getAcquire(a0); r.r1 = a0 == d ? 0 : 1; r.r2 = a1; }
        @Actor public void t3(IIII_Result r) { int a0 = (int) VALUE.getOpaque(y); VarHandle.fullFence(); Object a1 = (Object) NEXT.getOpaque(x); r.r3 = a0; r.r4 = a1 == d ? 0 : 1; }
    }

    @JCStressTest @State @Outcome(expect = Expect.ACCEPTABLE)
    public static class IRIW_165 extends Nodes {
        @Actor public void t0() { VALUE.setOpaque(x, 1); }
        @Actor public void t1() { NEXT.setOpaque(y, x); }
        @Actor public void t2(IIII_Result r) { int a0 = (int) VALUE.getOpaque(x); VarHandle.loadLoadFence(); Object a1 = (Object) NEXT.getOpaque(y); r.r1 = a0; r.r2 = a1 == d ? 0 : 1; }
        @Actor public void t3(IIII_Result r) { Node a0 = (Node) NEXT.getAcquire(y); int a1 = (int) VALUE.getOpaque(a0); r.r3 = a0 == d ? 0 : 1; r.r4 = a1; }
    }

    @JCStressTest @State @Outcome(expect = Expect.ACCEPTABLE)
    public static class MP3_166 extends Nodes {
        @Actor public void t0() { VALUE.setVolatile(x, 1); VarHandle.storeStoreFence(); NEXT.setVolatile(z, x); VALUE.setVolatile(y, 1); }
        @Actor public void t1(III_Result r) { int a0 = (int) VALUE.getOpaque(y); VarHandle.storeStoreFence(); Node a1 = (Node) NEXT.getOpaque(z); int a2 = (int) VALUE.getVolatile(a1); r.r1 = a0; r.r2 = a1 == d ? 0 : 1; r.r3 = a2; }
    }

    @JCStressTest @State @Outcome(expect = Expect.ACCEPTABLE)
    public static class WW_167 extends Nodes {
        @Actor public void t0() { VALUE.setVolatile(x, 1); VarHandle.storeStoreFence(); VALUE.setVolatile(y, 1); }
        @Actor public void t1() { VALUE.setOpaque(y, 2); VarHandle.loadLoadFence(); VALUE.setRelease(x, 2); }
        @Arbiter public void last(II_Result r) { r.r1 = x.value; r.r2 = y.value; }
    }

    @JCStressTest @State @Outcome(expect = Expect.ACCEPTABLE)
    public static class IRIW_168 extends Nodes {
        @Actor public void t0() { VALUE.setVolatile(x, 1); }
        @Actor public void t1() { VALUE.setRelease(y, 1); }
        @Actor public void t2(IIII_Result r) { int a0 = (int) VALUE.getAcquire(x); int a1 = 9; if (a0 != 0) a1 = (int) VALUE.getVolatile(y); r.r1 = a0; r.r2 = a1; }
        @Actor public void t3(IIII_Result r) { int a0 = (int) VALUE.getAcquire(y); VarHandle.acquireFence(); int a1 = (int) VALUE.getOpaque(x); r.r3 = a0; r.r4 = a1; }
    }

    @JCStressTest @State @Outcome(expect = Expect.ACCEPTABLE)
    public static class LB_169 extends Nodes {
        @Actor public void t0(II_Result r) { Node a0 = (Node) NEXT.getVolatile(x); VALUE.setOpaque(a0, 1); r.r1 = a0 == d ? 0 : 1; }
        @Actor public void t1(II_Result r) { int a0 = (int) VALUE.getAcquire(y); VarHandle.acquireFence(); NEXT.setOpaque(x, y); r.r2 = a0; }
    }

    @JCStressTest @State @Outcome(expect = Expect.ACCEPTABLE)
    public static class IRIW_170 extends Nodes {
        @Actor public void t0() { NEXT.setOpaque(x, y); }
        @Actor public void t1() { VALUE.setOpaque(y, 1); }
        @Actor public void t2(IIII_Result r) { Node a0 = (Node) NEXT.getOpaque(x); int a1 = (int) VALUE.getOpaque(a0); r.r1 = a0 == d ? 0 : 1; r.r2 = a1; }
        @Actor public void t3(IIII_Result r) { int a0 = (int) VALUE.getOpaque(y); VarHandle.acquireFence(); Object a1 = (Object) NEXT.getAcquire(x); r.r3 = a0; r.r4 = a1 == d ? 0 : 1; }
    }

    @JCStressTest @State @Outcome(expect = Expect.ACCEPTABLE)
    public static class MP_171 extends Nodes {
        @Actor public void t0() { VALUE.setRelease(x, 1); VALUE.setOpaque(y, 1); }
        @Actor public void t1(II_Result r) { int a0 = (int) VALUE.getOpaque(y); VarHandle.fullFence(); int a1 = (int) VALUE.getOpaque(x); r.r1 = a0; r.r2 = a1; }
    }

    @JCStressTest @State @Outcome(expect = Expect.ACCEPTABLE)
    public static class IRIW_172 extends Nodes {
        @Actor public void t0() { VALUE.setVolatile(x, 1); }
        @Actor public void t1() { VALUE.setRelease(y, 1); }
        @Actor public void t2(IIII_Result r) { int a0 = (int) VALUE.getOpaque(x); VarHandle.acquireFence(); int a1 = (int) VALUE.getAcquire(y); r.r1 = a0; r.r2 = a1; }
        @Actor public void t3(IIII_Result r) { int a0 = (int) VALUE.getAcquire(y); int a1 = 9; if (a0 != 0) a1 = (int) VALUE.getVolatile(x); r.r3 = a0; r.r4 = a1; }
    }

    @JCStressTest @State @Outcome(expect = Expect.ACCEPTABLE)
    public static class SBrfi_173 extends Nodes {
        @Actor public void t0(IIII_Result r) { VALUE.setOpaque(x, 1); VarHandle.storeStoreFence(); int a0 = (int) VALUE.getOpaque(x); VarHandle.storeStoreFence(); Object a1 = (Object) NEXT.getOpaque(y); r.r1 = a0; r.r2 = a1 == d ? 0 : 1; }
        @Actor public void t1(IIII_Result r) { NEXT.setRelease(y, x); VarHandle.storeStoreFence(); Node a0 = (Node) NEXT.getOpaque(y); int a1 = (int) VALUE.getVolatile(a0); r.r3 = a0 == d ? 0 : 1; r.r4 = a1; }
    }

    @JCStressTest @State @Outcome(expect = Expect.ACCEPTABLE)
    public static class ISA2_174 extends Nodes {
        @Actor public void t0() { VALUE.setOpaque(x, 1); VarHandle.storeStoreFence(); NEXT.setOpaque(y, z); }
        @Actor public void t1(III_Result r) { Node a0 = (Node) NEXT.getOpaque(y); VALUE.setOpaque(a0, 1); r.r1 = a0 == d ? 0 : 1; }
        @Actor public void t2(III_Result r) { int a0 = (int) VALUE.getOpaque(z); int a1 = (int) VALUE.getAcquire(x); r.r2 = a0; r.r3 = a1; }
    }

    @JCStressTest @State @Outcome(expect = Expect.ACCEPTABLE)
    public static class S_175 extends Nodes {
        @Actor public void t0() { VALUE.setOpaque(x, 1); VALUE.setVolatile(y, 1); }
        @Actor public void t1(II_Result r) { int a0 = (int) VALUE.getOpaque(y); if (a0 != 0) VALUE.setOpaque(x, 2); r.r1 = a0; }
        @Arbiter public void last(II_Result r) { r.r2 = x.value; }
    }

    @JCStressTest @State @Outcome(expect = Expect.ACCEPTABLE)
    public static class CoRR_176 extends Nodes {
        @Actor public void t0() { VALUE.setOpaque(x, 1); }
        @Actor public void t1(II_Result r) { int a0 = (int) VALUE.getAcquire(x); int a1 = 9; if (a0 != 0) a1 = (int) VALUE.getVolatile(x); r.r1 = a0; r.r2 = a1; }
    }

    @JCStressTest @State @Outcome(expect = Expect.ACCEPTABLE)
    public static class MP_177 extends Nodes {
        @Actor public void t0() { VALUE.setOpaque(x, 1); VALUE.setOpaque(y, 1); }
        @Actor public void t1(II_Result r) { int a0 = (int) VALUE.getOpaque(y); int a1 = 9; if (a0 != 0) a1 = (int) VALUE.getAcquire(x); r.r1 = a0; r.r2 = a1; }
    }

    @JCStressTest @State @Outcome(expect = Expect.ACCEPTABLE)
    public static class WW_178 extends Nodes {
        @Actor public void t0() { VALUE.setOpaque(x, 1); VALUE.setVolatile(y, 1); }
        @Actor public void t1() { VALUE.setVolatile(y, 2); VALUE.setVolatile(x, 2); }
        @Arbiter public void last(II_Result r) { r.r1 = x.value; r.r2 = y.value; }
    }

    @JCStressTest @State @Outcome(expect = Expect.ACCEPTABLE)
    public static class IRIW_179 extends Nodes {
        @Actor public void t0() { NEXT.setRelease(x, y); }
        @Actor public void t1() { VALUE.setOpaque(y, 1); }
        @Actor public void t2(IIII_Result r) { Node a0 = (Node) NEXT.getAcquire(x); int a1 = (int) VALUE.getAcquire(a0); r.r1 = a0 == d ? 0 : 1; r.r2 = a1; }
        @Actor public void t3(IIII_Result r) { int a0 = (int) VALUE.getOpaque(y); VarHandle.acquireFence(); Object a1 = (Object) NEXT.getAcquire(x); r.r3 = a0; r.r4 = a1 == d ? 0 : 1; }
    }

    @JCStressTest @State @Outcome(expect = Expect.ACCEPTABLE)
    public static class SBrfi_180 extends Nodes {
        @Actor public void t0(IIII_Result r) { NEXT.setOpaque(x, y); VarHandle.storeStoreFence(); Node a0 = (Node) NEXT.getOpaque(x); int a1 = (int) VALUE.getVolatile(a0); r.r1 = a0 == d ? 0 : 1; r.r2 = a1; }
        @Actor public void t1(IIII_Result r) { VALUE.setOpaque(y, 1); int a0 = (int) VALUE.getAcquire(y); Object a1 = (Object) NEXT.getOpaque(x); r.r3 = a0; r.r4 = a1 == d ? 0 : 1; }
    }

    @JCStressTest @State @Outcome(expect = Expect.ACCEPTABLE)
    public static class WW_181 extends Nodes {
        @Actor public void t0() { VALUE.setOpaque(x, 1); VarHandle.fullFence(); VALUE.setVolatile(y, 1); }
        @Actor public void t1() { VALUE.setOpaque(y, 2); VarHandle.storeStoreFence(); VALUE.setOpaque(x, 2); }
        @Arbiter public void last(II_Result r) { r.r1 = x.value; r.r2 = y.value; }
    }

    @JCStressTest @State @Outcome(expect = Expect.ACCEPTABLE)
    public static class MP_182 extends Nodes {
        @Actor public void t0() { VALUE.setVolatile(x, 1); VarHandle.loadLoadFence(); VALUE.setVolatile(y, 1); }
        @Actor public void t1(II_Result r) { int a0 = (int) VALUE.getOpaque(y); VarHandle.fullFence(); int a1 = (int) VALUE.getAcquire(x); r.r1 = a0; r.r2 = a1; }
    }

    @JCStressTest @State @Outcome(expect = Expect.ACCEPTABLE)
    public static class MP_183 extends Nodes {
        @Actor public void t0() { VALUE.setOpaque(x, 1); VarHandle.acquireFence(); VALUE.setOpaque(y, 1); }
        @Actor public void t1(II_Result r) { int a0 = (int) VALUE.getVolatile(y); VarHandle.storeStoreFence(); int a1 = (int) VALUE.getOpaque(x); r.r1 = a0; r.r2 = a1; }
    }

    @JCStressTest @State @Outcome(expect = Expect.ACCEPTABLE)
    public static class CoRR_184 extends Nodes {
        @Actor public void t0() { VALUE.setOpaque(x, 1); }
        @Actor public void t1(II_Result r) { int a0 = (int) VALUE.getVolatile(x); VarHandle.storeStoreFence(); int a1 = (int) VALUE.getOpaque(x); r.r1 = a0; r.r2 = a1; }
    }

    @JCStressTest @State @Outcome(expect = Expect.ACCEPTABLE)
    public static class S_185 extends Nodes {
        @Actor public void t0() { VALUE.setVolatile(x, 1); VALUE.setVolatile(y, 1); }
        @Actor public void t1(II_Result r) { int a0 = (int) VALUE.getOpaque(y); VALUE.setOpaque(x, a0 + 10); r.r1 = a0; }
        @Arbiter public void last(II_Result r) { r.r2 = x.value; }
    }

    @JCStressTest @State @Outcome(expect = Expect.ACCEPTABLE)
    public static class R_186 extends Nodes {
        @Actor public void t0() { VALUE.setVolatile(x, 1); VarHandle.storeStoreFence(); VALUE.setOpaque(y, 1); }
        @Actor public void t1(II_Result r) { VALUE.setOpaque(y, 2); VarHandle.storeStoreFence(); int a0 = (int) VALUE.getOpaque(x); r.r1 = a0; }
        @Arbiter public void last(II_Result r) { r.r2 = y.value; }
    }

    @JCStressTest @State @Outcome(expect = Expect.ACCEPTABLE)
    public static class SBrfi_187 extends Nodes {
        @Actor public void t0(IIII_Result r) { VALUE.setOpaque(x, 1); VarHandle.fullFence(); int a0 = (int) VALUE.getVolatile(x); VarHandle.loadLoadFence(); int a1 = (int) VALUE.getOpaque(y); r.r1 = a0; r.r2 = a1; }
        @Actor public void t1(IIII_Result r) { VALUE.setVolatile(y, 1); VarHandle.loadLoadFence(); int a0 = (int) VALUE.getOpaque(y); int a1 = 9; if (a0 != 0) a1 = (int) VALUE.getOpaque(x); r.r3 = a0; r.r4 = a1; }
    }

    @JCStressTest @State @Outcome(expect = Expect.ACCEPTABLE)
    public static class R_188 extends Nodes {
        @Actor public void t0() { VALUE.setRelease(x, 1); VarHandle.storeStoreFence(); VALUE.setOpaque(y, 1); }
        @Actor public void t1(II_Result r) { VALUE.setRelease(y, 2); int a0 = (int) VALUE.getOpaque(x); r.r1 = a0; }
        @Arbiter public void last(II_Result r) { r.r2 = y.value; }
    }

    @JCStressTest @State @Outcome(expect = Expect.ACCEPTABLE)
    public static class ISA2_189 extends Nodes {
        @Actor public void t0() { VALUE.setOpaque(x, 1); NEXT.setOpaque(y, z); }
        @Actor public void t1(III_Result r) { Node a0 = (Node) NEXT.getOpaque(y); VALUE.setOpaque(a0, 1); r.r1 = a0 == d ? 0 : 1; }
        @Actor public void t2(III_Result r) { int a0 = (int) VALUE.getOpaque(z); int a1 = 9; if (a0 != 0) a1 = (int) VALUE.getVolatile(x); r.r2 = a0; r.r3 = a1; }
    }

    @JCStressTest @State @Outcome(expect = Expect.ACCEPTABLE)
    public static class WW_190 extends Nodes {
        @Actor public void t0() { VALUE.setOpaque(x, 1); VALUE.setVolatile(y, 1); }
        @Actor public void t1() { VALUE.setRelease(y, 2); VALUE.setOpaque(x, 2); }
        @Arbiter public void last(II_Result r) { r.r1 = x.value; r.r2 = y.value; }
    }

    @JCStressTest @State @Outcome(expect = Expect.ACCEPTABLE)
    public static class S_191 extends Nodes {
        @Actor public void t0() { VALUE.setOpaque(x, 1); VarHandle.fullFence(); VALUE.setOpaque(y, 1); }
        @Actor public void t1(II_Result r) { int a0 = (int) VALUE.getOpaque(y); VarHandle.loadLoadFence(); VALUE.setOpaque(x, 2); r.r1 = a0; }
        @Arbiter public void last(II_Result r) { r.r2 = x.value; }
    }

    @JCStressTest @State @Outcome(expect = Expect.ACCEPTABLE)
    public static class S_192 extends Nodes {
        @Actor public void t0() { VALUE.setVolatile(x, 1); VarHandle.loadLoadFence(); VALUE.setOpaque(y, 1); }
        @Actor public void t1(II_Result r) { int a0 = (int) VALUE.getOpaque(y); VarHandle.storeStoreFence(); VALUE.setRelease(x, 2); r.r1 = a0; }
        @Arbiter public void last(II_Result r) { r.r2 = x.value; }
    }

    @JCStressTest @State @Outcome(expect = Expect.ACCEPTABLE)
    public static class SBrfi_193 extends Nodes {
        @Actor public void t0(IIII_Result r) { VALUE.setOpaque(x, 1); int a0 = (int) VALUE.getOpaque(x); int a1 = 9; if (a0 != 0) a1 = (int) VALUE.getVolatile(y); r.r1 = a0; r.r2 = a1; }
        @Actor public void t1(IIII_Result r) { VALUE.setOpaque(y, 1); VarHandle.acquireFence(); int a0 = (int) VALUE.getOpaque(y); int a1 = (int) VALUE.getAcquire(x); r.r3 = a0; r.r4 = a1; }
    }

    @JCStressTest @State @Outcome(expect = Expect.ACCEPTABLE)
    public static class WRC_194 extends Nodes {
        @Actor public void t0() { NEXT.setRelease(x, y); }
        @Actor public void t1(III_Result r) { Node a0 = (Node) NEXT.getVolatile(x); VALUE.setRelease(a0, 1); r.r1 = a0 == d ? 0 : 1; }
        @Actor public void t2(III_Result r) { int a0 = (int) VALUE.getVolatile(y); VarHandle.loadLoadFence(); Object a1 = (Object) NEXT.getAcquire(x); r.r2 = a0; r.r3 = a1 == d ? 0 : 1; }
    }

    @JCStressTest @State @Outcome(expect = Expect.ACCEPTABLE)
    public static class WW_195 extends Nodes {
        @Actor public void t0() { VALUE.setOpaque(x, 1); VALUE.setOpaque(y, 1); }
        @Actor public void t1() { VALUE.setRelease(y, 2); VarHandle.loadLoadFence(); VALUE.setVolatile(x, 2); }
        @Arbiter public void last(II_Result r) { r.r1 = x.value; r.r2 = y.value; }
    }

    @JCStressTest @State @Outcome(expect = Expect.ACCEPTABLE)
    public static class IRIW_196 extends Nodes {
        @Actor public void t0() { NEXT.setRelease(x, y); }
        @Actor public void t1() { VALUE.setOpaque(y, 1); }
        @Actor public void t2(IIII_Result r) { Node a0 = (Node) NEXT.getVolatile(x); int a1 = (int) VALUE.getOpaque(a0); r.r1 = a0 == d ? 0 : 1; r.r2 = a1; }
        @Actor public void t3(IIII_Result r) { int a0 = (int) VALUE.getOpaque(y); Object a1 = (Object) NEXT.getAcquire(x); r.r3 = a0; r.r4 = a1 == d ? 0 : 1; }
    }

    @JCStressTest @State @Outcome(expect = Expect.ACCEPTABLE)
    public static class CoRR_197 extends Nodes {
        @Actor public void t0() { VALUE.setOpaque(x, 1); }
        @Actor public void t1(II_Result r) { int a0 = (int) VALUE.getOpaque(x); int a1 = 9; if (a0 != 0) a1 = (int) VALUE.getOpaque(x); r.r1 = a0; r.r2 = a1; }
    }

    @JCStressTest @State @Outcome(expect = Expect.ACCEPTABLE)
    public static class ISA2_198 extends Nodes {
        @Actor public void t0() { VALUE.setRelease(x, 1); VarHandle.loadLoadFence(); VALUE.setOpaque(y, 1); }
        @Actor public void t1(III_Result r) { int a0 = (int) VALUE.getAcquire(y); VALUE.setVolatile(z, a0 + 10); r.r1 = a0; }
        @Actor public void t2(III_Result r) { int a0 = (int) VALUE.getOpaque(z); VarHandle.storeStoreFence(); int a1 = (int) VALUE.getAcquire(x); r.r2 = a0; r.r3 = a1; }
    }

    @JCStressTest @State @Outcome(expect = Expect.ACCEPTABLE)
    public static class WRC_199 extends Nodes {
        @Actor public void t0() { VALUE.setOpaque(x, 1); }
        @Actor public void t1(III_Result r) { int a0 = (int) VALUE.getVolatile(x); VarHandle.storeStoreFence(); VALUE.setOpaque(y, 1); r.r1 = a0; }
        @Actor public void t2(III_Result r) { int a0 = (int) VALUE.getOpaque(y); VarHandle.acquireFence(); int a1 = (int) VALUE.getOpaque(x); r.r2 = a0; r.r3 = a1; }
    }

    @JCStressTest @State @Outcome(expect = Expect.ACCEPTABLE)
    public static class SB_200 extends Nodes {
        @Actor public void t0(II_Result r) { VALUE.setOpaque(x, 1); int a0 = (int) VALUE.getOpaque(y); r.r1 = a0; }
        @Actor public void t1(II_Result r) { VALUE.setVolatile(y, 1); VarHandle.fullFence(); int a0 = (int) VALUE.getAcquire(x); r.r2 = a0; }
    }

    @JCStressTest @State @Outcome(expect = Expect.ACCEPTABLE)
    public static class MP3_201 extends Nodes {
        @Actor public void t0() { VALUE.setOpaque(x, 1); VALUE.setOpaque(z, 1); VALUE.setOpaque(y, 1); }
        @Actor public void t1(III_Result r) { int a0 = (int) VALUE.getOpaque(y); VarHandle.storeStoreFence(); int a1 = (int) VALUE.getOpaque(z); VarHandle.acquireFence(); int a2 = (int) VALUE.getOpaque(x); r.r1 = a0; r.r2 = a1; r.r3 = a2; }
    }

    @JCStressTest @State @Outcome(expect = Expect.ACCEPTABLE)
    public static class LB_202 extends Nodes {
        @Actor public void t0(II_Result r) { int a0 = (int) VALUE.getOpaque(x); VarHandle.loadLoadFence(); VALUE.setOpaque(y, 1); r.r1 = a0; }
        @Actor public void t1(II_Result r) { int a0 = (int) VALUE.getAcquire(y); VALUE.setRelease(x, a0 + 10); r.r2 = a0; }
    }

    @JCStressTest @State @Outcome(expect = Expect.ACCEPTABLE)
    public static class ISA2_203 extends Nodes {
        @Actor public void t0() { VALUE.setRelease(x, 1); VarHandle.fullFence(); VALUE.setOpaque(y, 1); }
        @Actor public void t1(III_Result r) { int a0 = (int) VALUE.getOpaque(y); NEXT.setVolatile(z, x); r.r1 = a0; }
        @Actor public void t2(III_Result r) { Node a0 = (Node) NEXT.getOpaque(z); int a1 = (int) VALUE.getOpaque(a0); r.r2 = a0 == d ? 0 : 1; r.r3 = a1; }
    }

    @JCStressTest @State @Outcome(expect = Expect.ACCEPTABLE)
    public static class CoRR_204 extends Nodes {
        @Actor public void t0() { VALUE.setVolatile(x, 1); }
        @Actor public void t1(II_Result r) { int a0 = (int) VALUE.getOpaque(x); int a1 = 9; if (a0 != 0) a1 = (int) VALUE.getOpaque(x); r.r1 = a0; r.r2 = a1; }
    }

    @JCStressTest @State @Outcome(expect = Expect.ACCEPTABLE)
    public static class SBrfi_205 extends Nodes {
        @Actor public void t0(IIII_Result r) { VALUE.setOpaque(x, 1); VarHandle.loadLoadFence(); int a0 = (int) VALUE.getAcquire(x); VarHandle.storeStoreFence(); int a1 = (int) VALUE.getAcquire(y); r.r1 = a0; r.r2 = a1; }
        @Actor public void t1(IIII_Result r) { VALUE.setOpaque(y, 1); VarHandle.storeStoreFence(); int a0 = (int) VALUE.getVolatile(y); VarHandle.loadLoadFence(); int a1 = (int) VALUE.getAcquire(x); r.r3 = a0; r.r4 = a1; }
    }

    @JCStressTest @State @Outcome(expect = Expect.ACCEPTABLE)
    public static class SBrfi_206 extends Nodes {
        @Actor public void t0(IIII_Result r) { NEXT.setVolatile(x, y); Node a0 = (Node) NEXT.getOpaque(x); int a1 = (int) VALUE.getOpaque(a0); r.r1 = a0 == d ? 0 : 1; r.r2 = a1; }
        @Actor public void t1(IIII_Result r) { VALUE.setVolatile(y, 1); VarHandle.storeStoreFence(); int a0 = (int) VALUE.getOpaque(y); VarHandle.loadLoadFence(); Object a1 = (Object) NEXT.getOpaque(x); r.r3 = a0; r.r4 = a1 == d ? 0 : 1; }
    }

    @JCStressTest @State @Outcome(expect = Expect.ACCEPTABLE)
    public static class S_207 extends Nodes {
        @Actor public void t0() { VALUE.setOpaque(x, 1); VarHandle.loadLoadFence(); NEXT.setOpaque(y, x); }
        @Actor public void t1(II_Result r) { Node a0 = (Node) NEXT.getAcquire(y); VALUE.setOpaque(a0, 2); r.r1 = a0 == d ? 0 : 1; }
        @Arbiter public void last(II_Result r) { r.r2 = x.value; }
    }

    @JCStressTest @State @Outcome(expect = Expect.ACCEPTABLE)
    public static class CoRR_208 extends Nodes {
        @Actor public void t0() { VALUE.setOpaque(x, 1); }
        @Actor public void t1(II_Result r) { int a0 = (int) VALUE.getAcquire(x); int a1 = (int) VALUE.getAcquire(x); r.r1 = a0; r.r2 = a1; }
    }

    @JCStressTest @State @Outcome(expect = Expect.ACCEPTABLE)
    public static class SB_209 extends Nodes {
        @Actor public void t0(II_Result r) { VALUE.setOpaque(x, 1); int a0 = (int) VALUE.getOpaque(y); r.r1 = a0; }
        @Actor public void t1(II_Result r) { VALUE.setOpaque(y, 1); int a0 = (int) VALUE.getAcquire(x); r.r2 = a0; }
    }

    @JCStressTest @State @Outcome(expect = Expect.ACCEPTABLE)
    public static class WW_210 extends Nodes {
        @Actor public void t0() { VALUE.setOpaque(x, 1); VALUE.setOpaque(y, 1); }
        @Actor public void t1() { VALUE.setOpaque(y, 2); VALUE.setVolatile(x, 2); }
        @Arbiter public void last(II_Result r) { r.r1 = x.value; r.r2 = y.value; }
    }

    @JCStressTest @State @Outcome(expect = Expect.ACCEPTABLE)
    public static class R_211 extends Nodes {
        @Actor public void t0() { VALUE.setVolatile(x, 1); VALUE.setRelease(y, 1); }
        @Actor public void t1(II_Result r) { VALUE.setOpaque(y, 2); VarHandle.acquireFence(); int a0 = (int) VALUE.getVolatile(x); r.r1 = a0; }
        @Arbiter public void last(II_Result r) { r.r2 = y.value; }
    }

    @JCStressTest @State @Outcome(expect = Expect.ACCEPTABLE)
    public static class S_212 extends Nodes {
        @Actor public void t0() { VALUE.setOpaque(x, 1); VarHandle.loadLoadFence(); VALUE.setOpaque(y, 1); }
        @Actor public void t1(II_Result r) { int a0 = (int) VALUE.getVolatile(y); VALUE.setOpaque(x, a0 + 10); r.r1 = a0; }
        @Arbiter public void last(II_Result r) { r.r2 = x.value; }
    }

    @JCStressTest @State @Outcome(expect = Expect.ACCEPTABLE)
    public static class ISA2_213 extends Nodes {
        @Actor public void t0() { VALUE.setVolatile(x, 1); NEXT.setRelease(y, z); }
        @Actor public void t1(III_Result r) { Node a0 = (Node) NEXT.getOpaque(y); VALUE.setVolatile(a0, 1); r.r1 = a0 == d ? 0 : 1; }
        @Actor public void t2(III_Result r) { int a0 = (int) VALUE.getOpaque(z); int a1 = 9; if (a0 != 0) a1 = (int) VALUE.getVolatile(x); r.r2 = a0; r.r3 = a1; }
    }

    @JCStressTest @State @Outcome(expect = Expect.ACCEPTABLE)
    public static class SBrfi_214 extends Nodes {
        @Actor public void t0(IIII_Result r) { VALUE.setOpaque(x, 1); VarHandle.acquireFence(); int a0 = (int) VALUE.getAcquire(x); VarHandle.loadLoadFence(); int a1 = (int) VALUE.getAcquire(y); r.r1 = a0; r.r2 = a1; }
        @Actor public void t1(IIII_Result r) { VALUE.setOpaque(y, 1); VarHandle.loadLoadFence(); int a0 = (int) VALUE.getOpaque(y); VarHandle.acquireFence(); int a1 = (int) VALUE.getOpaque(x); r.r3 = a0; r.r4 = a1; }
    }

    @JCStressTest @State @Outcome(expect = Expect.ACCEPTABLE)
    public static class WW_215 extends Nodes {
        @Actor public void t0() { VALUE.setVolatile(x, 1); VarHandle.loadLoadFence(); VALUE.setOpaque(y, 1); }
        @Actor public void t1() { VALUE.setOpaque(y, 2); VALUE.setOpaque(x, 2); }
        @Arbiter public void last(II_Result r) { r.r1 = x.value; r.r2 = y.value; }
    }

    @JCStressTest @State @Outcome(expect = Expect.ACCEPTABLE)
    public static class SBrfi_216 extends Nodes {
        @Actor public void t0(IIII_Result r) { VALUE.setOpaque(x, 1); VarHandle.fullFence(); int a0 = (int) VALUE.getOpaque(x); VarHandle.fullFence(); int a1 = (int) VALUE.getAcquire(y); r.r1 = a0; r.r2 = a1; }
        @Actor public void t1(IIII_Result r) { VALUE.setOpaque(y, 1); int a0 = (int) VALUE.getOpaque(y); int a1 = (int) VALUE.getOpaque(x); r.r3 = a0; r.r4 = a1; }
    }

    @JCStressTest @State @Outcome(expect = Expect.ACCEPTABLE)
    public static class IRIW_217 extends Nodes {
        @Actor public void t0() { VALUE.setVolatile(x, 1); }
        @Actor public void t1() { VALUE.setVolatile(y, 1); }
        @Actor public void t2(IIII_Result r) { int a0 = (int) VALUE.getOpaque(x); VarHandle.loadLoadFence(); int a1 = (int) VALUE.getOpaque(y); r.r1 = a0; r.r2 = a1; }
        @Actor public void t3(IIII_Result r) { int a0 = (int) VALUE.getOpaque(y); int a1 = 9; if (a0 != 0) a1 = (int) VALUE.getOpaque(x); r.r3 = a0; r.r4 = a1; }
    }

    @JCStressTest @State @Outcome(expect = Expect.ACCEPTABLE)
    public static class S_218 extends Nodes {
        @Actor public void t0() { VALUE.setOpaque(x, 1); VarHandle.acquireFence(); VALUE.setOpaque(y, 1); }
        @Actor public void t1(II_Result r) { int a0 = (int) VALUE.getOpaque(y); VALUE.setOpaque(x, 2); r.r1 = a0; }
        @Arbiter public void last(II_Result r) { r.r2 = x.value; }
    }

    @JCStressTest @State @Outcome(expect = Expect.ACCEPTABLE)
    public static class MP3_219 extends Nodes {
        @Actor public void t0() { VALUE.setOpaque(x, 1); VarHandle.loadLoadFence(); VALUE.setOpaque(z, 1); VALUE.setOpaque(y, 1); }
        @Actor public void t1(III_Result r) { int a0 = (int) VALUE.getAcquire(y); int a1 = (int) VALUE.getOpaque(z); int a2 = 9; if (a1 != 0) a2 = (int) VALUE.getOpaque(x); r.r1 = a0; r.r2 = a1; r.r3 = a2; }
    }

    @JCStressTest @State @Outcome(expect = Expect.ACCEPTABLE)
    public static class IRIW_220 extends Nodes {
        @Actor public void t0() { NEXT.setOpaque(x, y); }
        @Actor public void t1() { VALUE.setRelease(y, 1); }
        @Actor public void t2(IIII_Result r) { Node a0 = (Node) NEXT.getAcquire(x); int a1 = (int) VALUE.getVolatile(a0); r.r1 = a0 == d ? 0 : 1; r.r2 = a1; }
        @Actor public void t3(IIII_Result r) { int a0 = (int) VALUE.getOpaque(y); VarHandle.storeStoreFence(); Object a1 = (Object) NEXT.getOpaque(x); r.r3 = a0; r.r4 = a1 == d ? 0 : 1; }
    }

    @JCStressTest @State @Outcome(expect = Expect.ACCEPTABLE)
    public static class RWC_221 extends Nodes {
        @Actor public void t0() { VALUE.setOpaque(x, 1); }
        @Actor public void t1(III_Result r) { int a0 = (int) VALUE.getAcquire(x); VarHandle.fullFence(); int a1 = (int) VALUE.getOpaque(y); r.r1 = a0; r.r2 = a1; }
        @Actor public void t2(III_Result r) { VALUE.setOpaque(y, 1); int a0 = (int) VALUE.getOpaque(x); r.r3 = a0; }
    }

    @JCStressTest @State @Outcome(expect = Expect.ACCEPTABLE)
    public static class SB_222 extends Nodes {
        @Actor public void t0(II_Result r) { VALUE.setRelease(x, 1); VarHandle.acquireFence(); int a0 = (int) VALUE.getAcquire(y); r.r1 = a0; }
        @Actor public void t1(II_Result r) { VALUE.setOpaque(y, 1); VarHandle.storeStoreFence(); int a0 = (int) VALUE.getOpaque(x); r.r2 = a0; }
    }

    @JCStressTest @State @Outcome(expect = Expect.ACCEPTABLE)
    public static class R_223 extends Nodes {
        @Actor public void t0() { VALUE.setOpaque(x, 1); VarHandle.acquireFence(); VALUE.setRelease(y, 1); }
        @Actor public void t1(II_Result r) { VALUE.setOpaque(y, 2); int a0 = (int) VALUE.getAcquire(x); r.r1 = a0; }
        @Arbiter public void last(II_Result r) { r.r2 = y.value; }
    }

    @JCStressTest @State @Outcome(expect = Expect.ACCEPTABLE)
    public static class CoRR_224 extends Nodes {
        @Actor public void t0() { VALUE.setRelease(x, 1); }
        @Actor public void t1(II_Result r) { int a0 = (int) VALUE.getAcquire(x); int a1 = (int) VALUE.getOpaque(x); r.r1 = a0; r.r2 = a1; }
    }

    @JCStressTest @State @Outcome(expect = Expect.ACCEPTABLE)
    public static class MP3_225 extends Nodes {
        @Actor public void t0() { VALUE.setOpaque(x, 1); VarHandle.fullFence(); VALUE.setOpaque(z, 1); VALUE.setRelease(y, 1); }
        @Actor public void t1(III_Result r) { int a0 = (int) VALUE.getOpaque(y); int a1 = 9; if (a0 != 0) a1 = (int) VALUE.getVolatile(z); VarHandle.storeStoreFence(); int a2 = (int) VALUE.getOpaque(x); r.r1 = a0; r.r2 = a1; r.r3 = a2; }
    }

    @JCStressTest @State @Outcome(expect = Expect.ACCEPTABLE)
    public static class S_226 extends Nodes {
        @Actor public void t0() { VALUE.setRelease(x, 1); VALUE.setOpaque(y, 1); }
        @Actor public void t1(II_Result r) { int a0 = (int) VALUE.getOpaque(y); VALUE.setOpaque(x, a0 + 10); r.r1 = a0; }
        @Arbiter public void last(II_Result r) { r.r2 = x.value; }
    }

    @JCStressTest @State @Outcome(expect = Expect.ACCEPTABLE)
    public static class ISA2_227 extends Nodes {
        @Actor public void t0() { VALUE.setRelease(x, 1); VarHandle.storeStoreFence(); VALUE.setOpaque(y, 1); }
        @Actor public void t1(III_Result r) { int a0 = (int) VALUE.getOpaque(y); VALUE.setOpaque(z, a0 + 10); r.r1 = a0; }
        @Actor public void t2(III_Result r) { int a0 = (int) VALUE.getAcquire(z); VarHandle.fullFence(); int a1 = (int) VALUE.getOpaque(x); r.r2 = a0; r.r3 = a1; }
    }

    @JCStressTest @State @Outcome(expect = Expect.ACCEPTABLE)
    public static class CoRR_228 extends Nodes {
        @Actor public void t0() { VALUE.setVolatile(x, 1); }
        @Actor public void t1(II_Result r) { int a0 = (int) VALUE.getOpaque(x); VarHandle.loadLoadFence(); int a1 = (int) VALUE.getVolatile(x); r.r1 = a0; r.r2 = a1; }
    }

    @JCStressTest @State @Outcome(expect = Expect.ACCEPTABLE)
    public static class WW_229 extends Nodes {
        @Actor public void t0() { VALUE.setOpaque(x, 1); VarHandle.acquireFence(); VALUE.setOpaque(y, 1); }
        @Actor public void t1() { VALUE.setRelease(y, 2); VarHandle.acquireFence(); VALUE.setOpaque(x, 2); }
        @Arbiter public void last(II_Result r) { r.r1 = x.value; r.r2 = y.value; }
    }

    @JCStressTest @State @Outcome(expect = Expect.ACCEPTABLE)
    public static class IRIW_230 extends Nodes {
        @Actor public void t0() { NEXT.setOpaque(x, y); }
        @Actor public void t1() { VALUE.setVolatile(y, 1); }
        @Actor public void t2(IIII_Result r) { Node a0 = (Node) NEXT.getOpaque(x); int a1 = (int) VALUE.getOpaque(a0); r.r1 = a0 == d ? 0 : 1; r.r2 = a1; }
        @Actor public void t3(IIII_Result r) { int a0 = (int) VALUE.getOpaque(y); VarHandle.acquireFence(); Object a1 = (Object) NEXT.getOpaque(x); r.r3 = a0; r.r4 = a1 == d ? 0 : 1; }
    }

    @JCStressTest @State @Outcome(expect = Expect.ACCEPTABLE)
    public static class WRC_231 extends Nodes {
        @Actor public void t0() { NEXT.setVolatile(x, y); }
        @Actor public void t1(III_Result r) { Node a0 = (Node) NEXT.getOpaque(x); VALUE.setOpaque(a0, 1); r.r1 = a0 == d ? 0 : 1; }
        @Actor public void t2(III_Result r) { int a0 = (int) VALUE.getOpaque(y); VarHandle.loadLoadFence(); Object a1 = (Object) NEXT.getOpaque(x); r.r2 = a0; r.r3 = a1 == d ? 0 : 1; }
    }

    @JCStressTest @State @Outcome(expect = Expect.ACCEPTABLE)
    public static class CoRR_232 extends Nodes {
        @Actor public void t0() { VALUE.setVolatile(x, 1); }
        @Actor public void t1(II_Result r) { int a0 = (int) VALUE.getAcquire(x); VarHandle.loadLoadFence(); int a1 = (int) VALUE.getOpaque(x); r.r1 = a0; r.r2 = a1; }
    }

    @JCStressTest @State @Outcome(expect = Expect.ACCEPTABLE)
    public static class S_233 extends Nodes {
        @Actor public void t0() { VALUE.setOpaque(x, 1); VarHandle.acquireFence(); VALUE.setRelease(y, 1); }
        @Actor public void t1(II_Result r) { int a0 = (int) VALUE.getOpaque(y); VarHandle.storeStoreFence(); VALUE.setOpaque(x, 2); r.r1 = a0; }
        @Arbiter public void last(II_Result r) { r.r2 = x.value; }
    }

    @JCStressTest @State @Outcome(expect = Expect.ACCEPTABLE)
    public static class CoRR_234 extends Nodes {
        @Actor public void t0() { VALUE.setOpaque(x, 1); }
        @Actor public void t1(II_Result r) { int a0 = (int) VALUE.getOpaque(x); VarHandle.storeStoreFence(); int a1 = (int) VALUE.getVolatile(x); r.r1 = a0; r.r2 = a1; }
    }

    @JCStressTest @State @Outcome(expect = Expect.ACCEPTABLE)
    public static class S_235 extends Nodes {
        @Actor public void t0() { VALUE.setOpaque(x, 1); VarHandle.acquireFence(); VALUE.setVolatile(y, 1); }
        @Actor public void t1(II_Result r) { int a0 = (int) VALUE.getAcquire(y); if (a0 != 0) VALUE.setVolatile(x, 2); r.r1 = a0; }
        @Arbiter public void last(II_Result r) { r.r2 = x.value; }
    }

    @JCStressTest @State @Outcome(expect = Expect.ACCEPTABLE)
    public static class ISA2_236 extends Nodes {
        @Actor public void t0() { VALUE.setOpaque(x, 1); VarHandle.loadLoadFence(); VALUE.setOpaque(y, 1); }
        @Actor public void t1(III_Result r) { int a0 = (int) VALUE.getOpaque(y); VarHandle.loadLoadFence(); VALUE.setRelease(z, 1); r.r1 = a0; }
        @Actor public void t2(III_Result r) { int a0 = (int) VALUE.getOpaque(z); int a1 = (int) VALUE.getAcquire(x); r.r2 = a0; r.r3 = a1; }
    }

    @JCStressTest @State @Outcome(expect = Expect.ACCEPTABLE)
    public static class MP3_237 extends Nodes {
        @Actor public void t0() { VALUE.setOpaque(x, 1); VALUE.setOpaque(z, 1); VarHandle.loadLoadFence(); VALUE.setRelease(y, 1); }
        @Actor public void t1(III_Result r) { int a0 = (int) VALUE.getVolatile(y); int a1 = (int) VALUE.getOpaque(z); VarHandle.storeStoreFence(); int a2 = (int) VALUE.getOpaque(x); r.r1 = a0; r.r2 = a1; r.r3 = a2; }
    }

    @JCStressTest @State @Outcome(expect = Expect.ACCEPTABLE)
    public static class MP_238 extends Nodes {
        @Actor public void t0() { VALUE.setRelease(x, 1); VALUE.setOpaque(y, 1); }
        @Actor public void t1(II_Result r) { int a0 = (int) VALUE.getOpaque(y); VarHandle.storeStoreFence(); int a1 = (int) VALUE.getOpaque(x); r.r1 = a0; r.r2 = a1; }
    }

    @JCStressTest @State @Outcome(expect = Expect.ACCEPTABLE)
    public static class CoRR_239 extends Nodes {
        @Actor public void t0() { VALUE.setRelease(x, 1); }
        @Actor public void t1(II_Result r) { int a0 = (int) VALUE.getOpaque(x); int a1 = 9; if (a0 != 0) a1 = (int) VALUE.getOpaque(x); r.r1 = a0; r.r2 = a1; }
    }

    @JCStressTest @State @Outcome(expect = Expect.ACCEPTABLE)
    public static class MP_240 extends Nodes {
        @Actor public void t0() { VALUE.setOpaque(x, 1); VarHandle.fullFence(); VALUE.setOpaque(y, 1); }
        @Actor public void t1(II_Result r) { int a0 = (int) VALUE.getAcquire(y); int a1 = (int) VALUE.getOpaque(x); r.r1 = a0; r.r2 = a1; }
    }

    @JCStressTest @State @Outcome(expect = Expect.ACCEPTABLE)
    public static class LB_241 extends Nodes {
        @Actor public void t0(II_Result r) { int a0 = (int) VALUE.getAcquire(x); VALUE.setOpaque(y, a0 + 10); r.r1 = a0; }
        @Actor public void t1(II_Result r) { int a0 = (int) VALUE.getOpaque(y); if (a0 != 0) VALUE.setVolatile(x, 1); r.r2 = a0; }
    }

    @JCStressTest @State @Outcome(expect = Expect.ACCEPTABLE)
    public static class SBrfi_242 extends Nodes {
        @Actor public void t0(IIII_Result r) { VALUE.setVolatile(x, 1); VarHandle.fullFence(); int a0 = (int) VALUE.getAcquire(x); int a1 = 9; if (a0 != 0) a1 = (int) VALUE.getVolatile(y); r.r1 = a0; r.r2 = a1; }
        @Actor public void t1(IIII_Result r) { VALUE.setRelease(y, 1); int a0 = (int) VALUE.getOpaque(y); int a1 = 9; if (a0 != 0) a1 = (int) VALUE.getVolatile(x); r.r3 = a0; r.r4 = a1; }
    }

    @JCStressTest @State @Outcome(expect = Expect.ACCEPTABLE)
    public static class SB_243 extends Nodes {
        @Actor public void t0(II_Result r) { VALUE.setRelease(x, 1); VarHandle.loadLoadFence(); int a0 = (int) VALUE.getVolatile(y); r.r1 = a0; }
        @Actor public void t1(II_Result r) { VALUE.setRelease(y, 1); VarHandle.acquireFence(); int a0 = (int) VALUE.getAcquire(x); r.r2 = a0; }
    }

    @JCStressTest @State @Outcome(expect = Expect.ACCEPTABLE)
    public static class SBrfi_244 extends Nodes {
        @Actor public void t0(IIII_Result r) { VALUE.setVolatile(x, 1); VarHandle.acquireFence(); int a0 = (int) VALUE.getAcquire(x); VarHandle.acquireFence(); int a1 = (int) VALUE.getOpaque(y); r.r1 = a0; r.r2 = a1; }
        @Actor public void t1(IIII_Result r) { VALUE.setRelease(y, 1); VarHandle.acquireFence(); int a0 = (int) VALUE.getOpaque(y); int a1 = 9; if (a0 != 0) a1 = (int) VALUE.getOpaque(x); r.r3 = a0; r.r4 = a1; }
    }

    @JCStressTest @State @Outcome(expect = Expect.ACCEPTABLE)
    public static class SB_245 extends Nodes {
        @Actor public void t0(II_Result r) { VALUE.setRelease(x, 1); int a0 = (int) VALUE.getOpaque(y); r.r1 = a0; }
        @Actor public void t1(II_Result r) { VALUE.setOpaque(y, 1); VarHandle.acquireFence(); int a0 = (int) VALUE.getOpaque(x); r.r2 = a0; }
    }

    @JCStressTest @State @Outcome(expect = Expect.ACCEPTABLE)
    public static class WW_246 extends Nodes {
        @Actor public void t0() { VALUE.setOpaque(x, 1); VALUE.setOpaque(y, 1); }
        @Actor public void t1() { VALUE.setOpaque(y, 2); VarHandle.acquireFence(); VALUE.setOpaque(x, 2); }
        @Arbiter public void last(II_Result r) { r.r1 = x.value; r.r2 = y.value; }
    }

    @JCStressTest @State @Outcome(expect = Expect.ACCEPTABLE)
    public static class RWC_247 extends Nodes {
        @Actor public void t0() { VALUE.setOpaque(x, 1); }
        @Actor public void t1(III_Result r) { int a0 = (int) VALUE.getVolatile(x); VarHandle.storeStoreFence(); int a1 = (int) VALUE.getOpaque(y); r.r1 = a0; r.r2 = a1; }
        @Actor public void t2(III_Result r) { VALUE.setOpaque(y, 1); VarHandle.loadLoadFence(); int a0 = (int) VALUE.getVolatile(x); r.r3 = a0; }
    }

    @JCStressTest @State @Outcome(expect = Expect.ACCEPTABLE)
    public static class R_248 extends Nodes {
        @Actor public void t0() { VALUE.setOpaque(x, 1); VALUE.setVolatile(y, 1); }
        @Actor public void t1(II_Result r) { VALUE.setOpaque(y, 2); VarHandle.storeStoreFence(); int a0 = (int) VALUE.getOpaque(x); r.r1 = a0; }
        @Arbiter public void last(II_Result r) { r.r2 = y.value; }
    }

    @JCStressTest @State @Outcome(expect = Expect.ACCEPTABLE)
    public static class WW_249 extends Nodes {
        @Actor public void t0() { VALUE.setRelease(x, 1); VarHandle.loadLoadFence(); VALUE.setVolatile(y, 1); }
        @Actor public void t1() { VALUE.setOpaque(y, 2); VALUE.setOpaque(x, 2); }
        @Arbiter public void last(II_Result r) { r.r1 = x.value; r.r2 = y.value; }
    }

    @JCStressTest @State @Outcome(expect = Expect.ACCEPTABLE)
    public static class MP3_250 extends Nodes {
        @Actor public void t0() { VALUE.setOpaque(x, 1); VALUE.setOpaque(z, 1); VarHandle.fullFence(); NEXT.setRelease(y, z); }
        @Actor public void t1(III_Result r) { Node a0 = (Node) NEXT.getOpaque(y); int a1 = (int) VALUE.getOpaque(a0); int a2 = (int) VALUE.getVolatile(x); r.r1 = a0 == d ? 0 : 1; r.r2 = a1; r.r3 = a2; }
    }

    @JCStressTest @State @Outcome(expect = Expect.ACCEPTABLE)
    public static class ISA2_251 extends Nodes {
        @Actor public void t0() { VALUE.setVolatile(x, 1); VarHandle.fullFence(); NEXT.setOpaque(y, z); }
        @Actor public void t1(III_Result r) { Node a0 = (Node) NEXT.getOpaque(y); VALUE.setRelease(a0, 1); r.r1 = a0 == d ? 0 : 1; }
        @Actor public void t2(III_Result r) { int a0 = (int) VALUE.getOpaque(z); VarHandle.storeStoreFence(); int a1 = (int) VALUE.getOpaque(x); r.r2 = a0; r.r3 = a1; }
    }

    @JCStressTest @State @Outcome(expect = Expect.ACCEPTABLE)
    public static class WW_252 extends Nodes {
        @Actor public void t0() { VALUE.setRelease(x, 1); VarHandle.storeStoreFence(); VALUE.setVolatile(y, 1); }
        @Actor public void t1() { VALUE.setRelease(y, 2); VarHandle.storeStoreFence(); VALUE.setVolatile(x, 2); }
        @Arbiter public void last(II_Result r) { r.r1 = x.value; r.r2 = y.value; }
    }

    @JCStressTest @State @Outcome(expect = Expect.ACCEPTABLE)
    public static class MP_253 extends Nodes {
        @Actor public void t0() { VALUE.setOpaque(x, 1); VALUE.setOpaque(y, 1); }
        @Actor public void t1(II_Result r) { int a0 = (int) VALUE.getAcquire(y); VarHandle.loadLoadFence(); int a1 = (int) VALUE.getOpaque(x); r.r1 = a0; r.r2 = a1; }
    }

    @JCStressTest @State @Outcome(expect = Expect.ACCEPTABLE)
    public static class R_254 extends Nodes {
        @Actor public void t0() { VALUE.setOpaque(x, 1); VALUE.setRelease(y, 1); }
        @Actor public void t1(II_Result r) { VALUE.setOpaque(y, 2); VarHandle.fullFence(); int a0 = (int) VALUE.getAcquire(x); r.r1 = a0; }
        @Arbiter public void last(II_Result r) { r.r2 = y.value; }
    }

    @JCStressTest @State @Outcome(expect = Expect.ACCEPTABLE)
    public static class WRC_255 extends Nodes {
        @Actor public void t0() { VALUE.setOpaque(x, 1); }
        @Actor public void t1(III_Result r) { int a0 = (int) VALUE.getVolatile(x); if (a0 != 0) VALUE.setVolatile(y, 1); r.r1 = a0; }
        @Actor public void t2(III_Result r) { int a0 = (int) VALUE.getOpaque(y); int a1 = 9; if (a0 != 0) a1 = (int) VALUE.getOpaque(x); r.r2 = a0; r.r3 = a1; }
    }

    @JCStressTest @State @Outcome(expect = Expect.ACCEPTABLE)
    public static class ISA2_256 extends Nodes {
        @Actor public void t0() { VALUE.setVolatile(x, 1); VarHandle.loadLoadFence(); VALUE.setOpaque(y, 1); }
        @Actor public void t1(III_Result r) { int a0 = (int) VALUE.getOpaque(y); VarHandle.fullFence(); VALUE.setOpaque(z, 1); r.r1 = a0; }
        @Actor public void t2(III_Result r) { int a0 = (int) VALUE.getOpaque(z); int a1 = (int) VALUE.getAcquire(x); r.r2 = a0; r.r3 = a1; }
    }

    @JCStressTest @State @Outcome(expect = Expect.ACCEPTABLE)
    public static class SB_257 extends Nodes {
        @Actor public void t0(II_Result r) { VALUE.setVolatile(x, 1); VarHandle.storeStoreFence(); int a0 = (int) VALUE.getOpaque(y); r.r1 = a0; }
        @Actor public void t1(II_Result r) { VALUE.setRelease(y, 1); VarHandle.loadLoadFence(); int a0 = (int) VALUE.getVolatile(x); r.r2 = a0; }
    }

    @JCStressTest @State @Outcome(expect = Expect.ACCEPTABLE)
    public static class CoRR_258 extends Nodes {
        @Actor public void t0() { VALUE.setOpaque(x, 1); }
        @Actor public void t1(II_Result r) { int a0 = (int) VALUE.getOpaque(x); int a1 = 9; if (a0 != 0) a1 = (int) VALUE.getVolatile(x); r.r1 = a0; r.r2 = a1; }
    }

    @JCStressTest @State @Outcome(expect = Expect.ACCEPTABLE)
    public static class IRIW_259 extends Nodes {
        @Actor public void t0() { VALUE.setRelease(x, 1); }
        @Actor public void t1() { VALUE.setOpaque(y, 1); }
        @Actor public void t2(IIII_Result r) { int a0 = (int) VALUE.getAcquire(x); int a1 = 9; if (a0 != 0) a1 = (int) VALUE.getVolatile(y); r.r1 = a0; r.r2 = a1; }
        @Actor public void t3(IIII_Result r) { int a0 = (int) VALUE.getVolatile(y); VarHandle.fullFence(); int a1 = (int) VALUE.getVolatile(x); r.r3 = a0; r.r4 = a1; }
    }

    @JCStressTest @State @Outcome(expect = Expect.ACCEPTABLE)
    public static class WW_260 extends Nodes {
        @Actor public void t0() { VALUE.setOpaque(x, 1); VarHandle.acquireFence(); VALUE.setOpaque(y, 1); }
        @Actor public void t1() { VALUE.setOpaque(y, 2); VarHandle.acquireFence(); VALUE.setRelease(x, 2); }
        @Arbiter public void last(II_Result r) { r.r1 = x.value; r.r2 = y.value; }
    }

    @JCStressTest @State @Outcome(expect = Expect.ACCEPTABLE)
    public static class S_261 extends Nodes {
        @Actor public void t0() { VALUE.setOpaque(x, 1); VALUE.setOpaque(y, 1); }
        @Actor public void t1(II_Result r) { int a0 = (int) VALUE.getOpaque(y); VarHandle.loadLoadFence(); VALUE.setOpaque(x, 2); r.r1 = a0; }
        @Arbiter public void last(II_Result r) { r.r2 = x.value; }
    }

    @JCStressTest @State @Outcome(expect = Expect.ACCEPTABLE)
    public static class CoRR_262 extends Nodes {
        @Actor public void t0() { VALUE.setVolatile(x, 1); }
        @Actor public void t1(II_Result r) { int a0 = (int) VALUE.getOpaque(x); int a1 = (int) VALUE.getOpaque(x); r.r1 = a0; r.r2 = a1; }
    }

    @JCStressTest @State @Outcome(expect = Expect.ACCEPTABLE)
    public static class IRIW_263 extends Nodes {
        @Actor public void t0() { VALUE.setOpaque(x, 1); }
        @Actor public void t1() { VALUE.setOpaque(y, 1); }
        @Actor public void t2(IIII_Result r) { int a0 = (int) VALUE.getOpaque(x); VarHandle.loadLoadFence(); int a1 = (int) VALUE.getAcquire(y); r.r1 = a0; r.r2 = a1; }
        @Actor public void t3(IIII_Result r) { int a0 = (int) VALUE.getOpaque(y); int a1 = 9; if (a0 != 0) a1 = (int) VALUE.getOpaque(x); r.r3 = a0; r.r4 = a1; }
    }

    @JCStressTest @State @Outcome(expect = Expect.ACCEPTABLE)
    public static class LB_264 extends Nodes {
        @Actor public void t0(II_Result r) { int a0 = (int) VALUE.getOpaque(x); VarHandle.storeStoreFence(); VALUE.setOpaque(y, 1); r.r1 = a0; }
        @Actor public void t1(II_Result r) { int a0 = (int) VALUE.getAcquire(y); VarHandle.loadLoadFence(); VALUE.setRelease(x, 1); r.r2 = a0; }
    }

    @JCStressTest @State @Outcome(expect = Expect.ACCEPTABLE)
    public static class R_265 extends Nodes {
        @Actor public void t0() { VALUE.setOpaque(x, 1); VarHandle.loadLoadFence(); VALUE.setOpaque(y, 1); }
        @Actor public void t1(II_Result r) { VALUE.setRelease(y, 2); int a0 = (int) VALUE.getVolatile(x); r.r1 = a0; }
        @Arbiter public void last(II_Result r) { r.r2 = y.value; }
    }

    @JCStressTest @State @Outcome(expect = Expect.ACCEPTABLE)
    public static class MP3_266 extends Nodes {
        @Actor public void t0() { VALUE.setOpaque(x, 1); NEXT.setOpaque(z, x); VALUE.setOpaque(y, 1); }
        @Actor public void t1(III_Result r) { int a0 = (int) VALUE.getOpaque(y); Node a1 = (Node) NEXT.getAcquire(z); int a2 = (int) VALUE.getOpaque(a1); r.r1 = a0; r.r2 = a1 == d ? 0 : 1; r.r3 = a2; }
    }

    @JCStressTest @State @Outcome(expect = Expect.ACCEPTABLE)
    public static class ISA2_267 extends Nodes {
        @Actor public void t0() { VALUE.setOpaque(x, 1); VarHandle.loadLoadFence(); NEXT.setOpaque(y, z); }
        @Actor public void t1(III_Result r) { Node a0 = (Node) NEXT.getOpaque(y); VALUE.setOpaque(a0, 1); r.r1 = a0 == d ? 0 : 1; }
        @Actor public void t2(III_Result r) { int a0 = (int) VALUE.getVolatile(z); VarHandle.storeStoreFence(); int a1 = (int) VALUE.getOpaque(x); r.r2 = a0; r.r3 = a1; }
    }

    @JCStressTest @State @Outcome(expect = Expect.ACCEPTABLE)
    public static class RWC_268 extends Nodes {
        @Actor public void t0() { NEXT.setOpaque(x, y); }
        @Actor public void t1(III_Result r) { Node a0 = (Node) NEXT.getOpaque(x); int a1 = (int) VALUE.getVolatile(a0); r.r1 = a0 == d ? 0 : 1; r.r2 = a1; }
        @Actor public void t2(III_Result r) { VALUE.setOpaque(y, 1); Object a0 = (Object) NEXT.getOpaque(x); r.r3 = a0 == d ? 0 : 1; }
    }

    @JCStressTest @State @Outcome(expect = Expect.ACCEPTABLE)
    public static class WRC_269 extends Nodes {
        @Actor public void t0() { VALUE.setVolatile(x, 1); }
        @Actor public void t1(III_Result r) { int a0 = (int) VALUE.getOpaque(x); VALUE.setOpaque(y, a0 + 10); r.r1 = a0; }
        @Actor public void t2(III_Result r) { int a0 = (int) VALUE.getVolatile(y); int a1 = 9; if (a0 != 0) a1 = (int) VALUE.getOpaque(x); r.r2 = a0; r.r3 = a1; }
    }

    @JCStressTest @State @Outcome(expect = Expect.ACCEPTABLE)
    public static class LB_270 extends Nodes {
        @Actor public void t0(II_Result r) { int a0 = (int) VALUE.getVolatile(x); VarHandle.fullFence(); VALUE.setOpaque(y, 1); r.r1 = a0; }
        @Actor public void t1(II_Result r) { int a0 = (int) VALUE.getVolatile(y); if (a0 != 0) VALUE.setOpaque(x, 1); r.r2 = a0; }
    }

    @JCStressTest @State @Outcome(expect = Expect.ACCEPTABLE)
    public static class WW_271 extends Nodes {
        @Actor public void t0() { VALUE.setVolatile(x, 1); VarHandle.loadLoadFence(); VALUE.setRelease(y, 1); }
        @Actor public void t1() { VALUE.setOpaque(y, 2); VALUE.setVolatile(x, 2); }
        @Arbiter public void last(II_Result r) { r.r1 = x.value; r.r2 = y.value; }
    }

    @JCStressTest @State @Outcome(expect = Expect.ACCEPTABLE)
    public static class R_272 extends Nodes {
        @Actor public void t0() { VALUE.setOpaque(x, 1); VarHandle.acquireFence(); VALUE.setOpaque(y, 1); }
        @Actor public void t1(II_Result r) { VALUE.setOpaque(y, 2); VarHandle.fullFence(); int a0 = (int) VALUE.getOpaque(x); r.r1 = a0; }
        @Arbiter public void last(II_Result r) { r.r2 = y.value; }
    }

    @JCStressTest @State @Outcome(expect = Expect.ACCEPTABLE)
    public static class IRIW_273 extends Nodes {
        @Actor public void t0() { VALUE.setOpaque(x, 1); }
        @Actor public void t1() { VALUE.setOpaque(y, 1); }
        @Actor public void t2(IIII_Result r) { int a0 = (int) VALUE.getOpaque(x); VarHandle.fullFence(); int a1 = (int) VALUE.getOpaque(y); r.r1 = a0; r.r2 = a1; }
        @Actor public void t3(IIII_Result r) { int a0 = (int) VALUE.getAcquire(y); int a1 = 9; if (a0 != 0) a1 = (int) VALUE.getOpaque(x); r.r3 = a0; r.r4 = a1; }
    }

    @JCStressTest @State @Outcome(expect = Expect.ACCEPTABLE)
    public static class RWC_274 extends Nodes {
        @Actor public void t0() { VALUE.setOpaque(x, 1); }
        @Actor public void t1(III_Result r) { int a0 = (int) VALUE.getOpaque(x); VarHandle.fullFence(); int a1 = (int) VALUE.getOpaque(y); r.r1 = a0; r.r2 = a1; }
        @Actor public void t2(III_Result r) { VALUE.setOpaque(y, 1); int a0 = (int) VALUE.getOpaque(x); r.r3 = a0; }
    }

    @JCStressTest @State @Outcome(expect = Expect.ACCEPTABLE)
    public static class MP_275 extends Nodes {
        @Actor public void t0() { VALUE.setOpaque(x, 1); VarHandle.fullFence(); VALUE.setOpaque(y, 1); }
        @Actor public void t1(II_Result r) { int a0 = (int) VALUE.getAcquire(y); VarHandle.storeStoreFence(); int a1 = (int) VALUE.getOpaque(x); r.r1 = a0; r.r2 = a1; }
    }

    @JCStressTest @State @Outcome(expect = Expect.ACCEPTABLE)
    public static class ISA2_276 extends Nodes {
        @Actor public void t0() { VALUE.setOpaque(x, 1); VarHandle.acquireFence(); NEXT.setVolatile(y, z); }
        @Actor public void t1(III_Result r) { Node a0 = (Node) NEXT.getVolatile(y); VALUE.setOpaque(a0, 1); r.r1 = a0 == d ? 0 : 1; }
        @Actor public void t2(III_Result r) { int a0 = (int) VALUE.getOpaque(z); VarHandle.acquireFence(); int a1 = (int) VALUE.getOpaque(x); r.r2 = a0; r.r3 = a1; }
    }

    @JCStressTest @State @Outcome(expect = Expect.ACCEPTABLE)
    public static class LB_277 extends Nodes {
        @Actor public void t0(II_Result r) { Node a0 = (Node) NEXT.getOpaque(x); VALUE.setVolatile(a0, 1); r.r1 = a0 == d ? 0 : 1; }
        @Actor public void t1(II_Result r) { int a0 = (int) VALUE.getOpaque(y); VarHandle.loadLoadFence(); NEXT.setOpaque(x, y); r.r2 = a0; }
    }

    @JCStressTest @State @Outcome(expect = Expect.ACCEPTABLE)
    public static class MP_278 extends Nodes {
        @Actor public void t0() { VALUE.setOpaque(x, 1); VarHandle.loadLoadFence(); VALUE.setOpaque(y, 1); }
        @Actor public void t1(II_Result r) { int a0 = (int) VALUE.getOpaque(y); int a1 = (int) VALUE.getAcquire(x); r.r1 = a0; r.r2 = a1; }
    }

    @JCStressTest @State @Outcome(expect = Expect.ACCEPTABLE)
    public static class ISA2_279 extends Nodes {
        @Actor public void t0() { VALUE.setVolatile(x, 1); VarHandle.fullFence(); VALUE.setOpaque(y, 1); }
        @Actor public void t1(III_Result r) { int a0 = (int) VALUE.getOpaque(y); VarHandle.loadLoadFence(); VALUE.setVolatile(z, 1); r.r1 = a0; }
        @Actor public void t2(III_Result r) { int a0 = (int) VALUE.getOpaque(z); VarHandle.fullFence(); int a1 = (int) VALUE.getOpaque(x); r.r2 = a0; r.r3 = a1; }
    }

    @JCStressTest @State @Outcome(expect = Expect.ACCEPTABLE)
    public static class WRC_280 extends Nodes {
        @Actor public void t0() { VALUE.setOpaque(x, 1); }
        @Actor public void t1(III_Result r) { int a0 = (int) VALUE.getAcquire(x); VALUE.setOpaque(y, 1); r.r1 = a0; }
        @Actor public void t2(III_Result r) { int a0 = (int) VALUE.getAcquire(y); VarHandle.storeStoreFence(); int a1 = (int) VALUE.getVolatile(x); r.r2 = a0; r.r3 = a1; }
    }

    @JCStressTest @State @Outcome(expect = Expect.ACCEPTABLE)
    public static class R_281 extends Nodes {
        @Actor public void t0() { VALUE.setOpaque(x, 1); VALUE.setOpaque(y, 1); }
        @Actor public void t1(II_Result r) { VALUE.setRelease(y, 2); int a0 = (int) VALUE.getVolatile(x); r.r1 = a0; }
        @Arbiter public void last(II_Result r) { r.r2 = y.value; }
    }

    @JCStressTest @State @Outcome(expect = Expect.ACCEPTABLE)
    public static class LB_282 extends Nodes {
        @Actor public void t0(II_Result r) { Node a0 = (Node) NEXT.getOpaque(x); VALUE.setOpaque(a0, 1); r.r1 = a0 == d ? 0 : 1; }
        @Actor public void t1(II_Result r) { int a0 = (int) VALUE.getAcquire(y); NEXT.setOpaque(x, y); r.r2 = a0; }
    }

    @JCStressTest @State @Outcome(expect = Expect.ACCEPTABLE)
    public static class LB_283 extends Nodes {
        @Actor public void t0(II_Result r) { Node a0 = (Node) NEXT.getOpaque(x); VALUE.setVolatile(a0, 1); r.r1 = a0 == d ? 0 : 1; }
        @Actor public void t1(II_Result r) { int a0 = (int) VALUE.getAcquire(y); NEXT.setOpaque(x, y); r.r2 = a0; }
    }

    @JCStressTest @State @Outcome(expect = Expect.ACCEPTABLE)
    public static class MP_284 extends Nodes {
        @Actor public void t0() { VALUE.setRelease(x, 1); VarHandle.acquireFence(); VALUE.setRelease(y, 1); }
        @Actor public void t1(II_Result r) { int a0 = (int) VALUE.getAcquire(y); int a1 = 9; if (a0 != 0) a1 = (int) VALUE.getAcquire(x); r.r1 = a0; r.r2 = a1; }
    }

    @JCStressTest @State @Outcome(expect = Expect.ACCEPTABLE)
    public static class RWC_285 extends Nodes {
        @Actor public void t0() { VALUE.setRelease(x, 1); }
        @Actor public void t1(III_Result r) { int a0 = (int) VALUE.getAcquire(x); VarHandle.loadLoadFence(); int a1 = (int) VALUE.getOpaque(y); r.r1 = a0; r.r2 = a1; }
        @Actor public void t2(III_Result r) { VALUE.setOpaque(y, 1); VarHandle.loadLoadFence(); int a0 = (int) VALUE.getAcquire(x); r.r3 = a0; }
    }

    @JCStressTest @State @Outcome(expect = Expect.ACCEPTABLE)
    public static class WW_286 extends Nodes {
        @Actor public void t0() { VALUE.setOpaque(x, 1); VALUE.setOpaque(y, 1); }
        @Actor public void t1() { VALUE.setOpaque(y, 2); VALUE.setOpaque(x, 2); }
        @Arbiter public void last(II_Result r) { r.r1 = x.value; r.r2 = y.value; }
    }

    @JCStressTest @State @Outcome(expect = Expect.ACCEPTABLE)
    public static class WW_287 extends Nodes {
        @Actor public void t0() { VALUE.setOpaque(x, 1); VarHandle.storeStoreFence(); VALUE.setOpaque(y, 1); }
        @Actor public void t1() { VALUE.setOpaque(y, 2); VALUE.setOpaque(x, 2); }
        @Arbiter public void last(II_Result r) { r.r1 = x.value; r.r2 = y.value; }
    }

    @JCStressTest @State @Outcome(expect = Expect.ACCEPTABLE)
    public static class SBrfi_288 extends Nodes {
        @Actor public void t0(IIII_Result r) { NEXT.setVolatile(x, y); VarHandle.storeStoreFence(); Node a0 = (Node) NEXT.getOpaque(x); int a1 = (int) VALUE.getOpaque(a0); r.r1 = a0 == d ? 0 : 1; r.r2 = a1; }
        @Actor public void t1(IIII_Result r) { VALUE.setOpaque(y, 1); int a0 = (int) VALUE.getVolatile(y); VarHandle.acquireFence(); Object a1 = (Object) NEXT.getVolatile(x); r.r3 = a0; r.r4 = a1 == d ? 0 : 1; }
    }

    @JCStressTest @State @Outcome(expect = Expect.ACCEPTABLE)
    public static class WRC_289 extends Nodes {
        @Actor public void t0() { VALUE.setVolatile(x, 1); }
        @Actor public void t1(III_Result r) { int a0 = (int) VALUE.getVolatile(x); VALUE.setOpaque(y, 1); r.r1 = a0; }
        @Actor public void t2(III_Result r) { int a0 = (int) VALUE.getOpaque(y); VarHandle.fullFence(); int a1 = (int) VALUE.getOpaque(x); r.r2 = a0; r.r3 = a1; }
    }

    @JCStressTest @State @Outcome(expect = Expect.ACCEPTABLE)
    public static class RWC_290 extends Nodes {
        @Actor public void t0() { VALUE.setRelease(x, 1); }
        @Actor public void t1(III_Result r) { int a0 = (int) VALUE.getOpaque(x); VarHandle.acquireFence(); int a1 = (int) VALUE.getOpaque(y); r.r1 = a0; r.r2 = a1; }
        @Actor public void t2(III_Result r) { VALUE.setOpaque(y, 1); VarHandle.acquireFence(); int a0 = (int) VALUE.getOpaque(x); r.r3 = a0; }
    }

    @JCStressTest @State @Outcome(expect = Expect.ACCEPTABLE)
    public static class MP3_291 extends Nodes {
        @Actor public void t0() { VALUE.setRelease(x, 1); VarHandle.fullFence(); VALUE.setOpaque(z, 1); VarHandle.fullFence(); NEXT.setOpaque(y, z); }
        @Actor public void t1(III_Result r) { Node a0 = (Node) NEXT.getOpaque(y); int a1 = (int) VALUE.getOpaque(a0); VarHandle.fullFence(); int a2 = (int) VALUE.getOpaque(x); r.r1 = a0 == d ? 0 : 1; r.r2 = a1; r.r3 = a2; }
    }

    @JCStressTest @State @Outcome(expect = Expect.ACCEPTABLE)
    public static class CoRR_292 extends Nodes {
        @Actor public void t0() { VALUE.setOpaque(x, 1); }
        @Actor public void t1(II_Result r) { int a0 = (int) VALUE.getOpaque(x); VarHandle.fullFence(); int a1 = (int) VALUE.getOpaque(x); r.r1 = a0; r.r2 = a1; }
    }

    @JCStressTest @State @Outcome(expect = Expect.ACCEPTABLE)
    public static class MP_293 extends Nodes {
        @Actor public void t0() { VALUE.setOpaque(x, 1); VarHandle.storeStoreFence(); VALUE.setOpaque(y, 1); }
        @Actor public void t1(II_Result r) { int a0 = (int) VALUE.getOpaque(y); VarHandle.storeStoreFence(); int a1 = (int) VALUE.getOpaque(x); r.r1 = a0; r.r2 = a1; }
    }

    @JCStressTest @State @Outcome(expect = Expect.ACCEPTABLE)
    public static class SBrfi_294 extends Nodes {
        @Actor public void t0(IIII_Result r) { NEXT.setOpaque(x, y); VarHandle.storeStoreFence(); Node a0 = (Node) NEXT.getOpaque(x); int a1 = (int) VALUE.getOpaque(a0); r.r1 = a0 == d ? 0 : 1; r.r2 = a1; }
        @Actor public void t1(IIII_Result r) { VALUE.setOpaque(y, 1); VarHandle.fullFence(); int a0 = (int) VALUE.getOpaque(y); VarHandle.fullFence(); Object a1 = (Object) NEXT.getAcquire(x); r.r3 = a0; r.r4 = a1 == d ? 0 : 1; }
    }

    @JCStressTest @State @Outcome(expect = Expect.ACCEPTABLE)
    public static class SB_295 extends Nodes {
        @Actor public void t0(II_Result r) { VALUE.setOpaque(x, 1); VarHandle.storeStoreFence(); int a0 = (int) VALUE.getAcquire(y); r.r1 = a0; }
        @Actor public void t1(II_Result r) { VALUE.setOpaque(y, 1); VarHandle.fullFence(); int a0 = (int) VALUE.getAcquire(x); r.r2 = a0; }
    }

    @JCStressTest @State @Outcome(expect = Expect.ACCEPTABLE)
    public static class ISA2_296 extends Nodes {
        @Actor public void t0() { VALUE.setOpaque(x, 1); VALUE.setOpaque(y, 1); }
        @Actor public void t1(III_Result r) { int a0 = (int) VALUE.getOpaque(y); if (a0 != 0) VALUE.setOpaque(z, 1); r.r1 = a0; }
        @Actor public void t2(III_Result r) { int a0 = (int) VALUE.getOpaque(z); int a1 = 9; if (a0 != 0) a1 = (int) VALUE.getOpaque(x); r.r2 = a0; r.r3 = a1; }
    }

    @JCStressTest @State @Outcome(expect = Expect.ACCEPTABLE)
    public static class ISA2_297 extends Nodes {
        @Actor public void t0() { VALUE.setOpaque(x, 1); VarHandle.fullFence(); NEXT.setVolatile(y, z); }
        @Actor public void t1(III_Result r) { Node a0 = (Node) NEXT.getOpaque(y); VALUE.setOpaque(a0, 1); r.r1 = a0 == d ? 0 : 1; }
        @Actor public void t2(III_Result r) { int a0 = (int) VALUE.getVolatile(z); int a1 = (int) VALUE.getVolatile(x); r.r2 = a0; r.r3 = a1; }
    }

    @JCStressTest @State @Outcome(expect = Expect.ACCEPTABLE)
    public static class CoRR_298 extends Nodes {
        @Actor public void t0() { VALUE.setRelease(x, 1); }
        @Actor public void t1(II_Result r) { int a0 = (int) VALUE.getAcquire(x); int a1 = 9; if (a0 != 0) a1 = (int) VALUE.getOpaque(x); r.r1 = a0; r.r2 = a1; }
    }

    @JCStressTest @State @Outcome(expect = Expect.ACCEPTABLE)
    public static class WRC_299 extends Nodes {
        @Actor public void t0() { VALUE.setOpaque(x, 1); }
        @Actor public void t1(III_Result r) { int a0 = (int) VALUE.getAcquire(x); VarHandle.acquireFence(); NEXT.setOpaque(y, x); r.r1 = a0; }
        @Actor public void t2(III_Result r) { Node a0 = (Node) NEXT.getAcquire(y); int a1 = (int) VALUE.getVolatile(a0); r.r2 = a0 == d ? 0 : 1; r.r3 = a1; }
    }
}
