// A loop that reads final fields around a call. The call might write any ordinary field, so the
// loads are repeated on every trip. A final field may instead be loaded once, before the loop.
//
//   freezevm asm --method total samples/Hoisting.java
//   freezevm asm --method total --hoist-finals samples/Hoisting.java
import java.util.function.IntUnaryOperator;

public class Hoisting {
    static final class Scale {
        final int factor;
        final int offset;

        Scale(int factor, int offset) {
            this.factor = factor;
            this.offset = offset;
        }
    }

    static final class Sensor {
        final Scale scale;

        Sensor(Scale scale) { this.scale = scale; }
    }

    static long total(Sensor sensor, IntUnaryOperator signal, int samples) {
        long total = 0;
        for (int time = 0; time < samples; time++) {
            total += signal.applyAsInt(time) * sensor.scale.factor + sensor.scale.offset;
        }
        return total;
    }

    public static void main(String[] args) {
        Sensor sensor = new Sensor(new Scale(3, -1));
        // With this many kinds of signal, the call in `total` stays a call.
        IntUnaryOperator[] signals = {time -> 1, time -> time % 2, time -> time % 100};
        long sum = 0;
        for (int run = 0; run < 30_000; run++) sum += total(sensor, signals[run % 3], 1000);
        System.out.println("sum " + sum);
    }
}
