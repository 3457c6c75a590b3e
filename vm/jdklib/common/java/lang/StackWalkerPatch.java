package java.lang;

import freezevm.internal.Original;
import java.lang.StackWalker.Option;
import java.lang.StackWalker.StackFrame;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;

/** Takes the whole stack at once. */
final class StackWalkerPatch {
    @Original boolean retainClassRef;

    @Original native boolean hasOption(Option option);

    private List<StackFrame> frames(boolean withReflection) {
        List<StackFrame> shown = new ArrayList<>();
        for (WalkedFrame frame : WalkedFrame.capture()) {
            if (shown.isEmpty() && frame.type == StackWalker.class) continue;
            frame.retainsClass = retainClassRef;
            if (withReflection || !frame.isReflective()) shown.add(frame);
        }
        return shown;
    }

    private List<StackFrame> frames() {
        return frames(
            hasOption(Option.SHOW_REFLECT_FRAMES) || hasOption(Option.SHOW_HIDDEN_FRAMES));
    }

    public <T> T walk(Function<? super Stream<StackFrame>, ? extends T> function) {
        return function.apply(frames().stream());
    }

    public void forEach(Consumer<? super StackFrame> action) { frames().forEach(action); }

    public Class<?> getCallerClass() {
        if (!retainClassRef) throw WalkedFrame.notRetained();
        List<StackFrame> frames = frames(false);
        if (frames.size() < 2) throw new IllegalCallerException("no caller frame");
        return frames.get(1).getDeclaringClass();
    }
}
