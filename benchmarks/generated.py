"""Java sources too large to keep: programs that grow in method size or in class count."""

STATEMENTS = 150  # At ten times this, a method is near the limit of 64 KB.
CLASSES = 300
CLASSES_PER_METHOD = 100


def big_method(scale: int) -> tuple[str, str]:
    """The name and source of a class with one long, branching method that gets hot."""
    name = f"BigMethod{scale}"
    steps = "\n".join(
        f"if ((a & {1 << i % 5}) == 0) b += data[(a + {i}) & 63]; else a ^= b >> {1 + i % 7};"
        f" a += {i};"
        for i in range(STATEMENTS * scale))
    return name, f"""public class {name} {{
        static int mix(int a, int b, int[] data) {{ {steps} return a + b; }}
        public static void main(String[] arguments) {{
            Timing.repeat(() -> {{
                int[] data = ArrayLoops.noise(64, 1);
                long sum = 0;
                for (int i = 0; i < 50_000; i++) sum += mix(i & 15, 1, data);
                return sum;
            }});
        }}
    }}"""


def many_classes(scale: int) -> tuple[str, str]:
    """The name and source of a class that loads many others and makes a method of each hot."""
    name = f"ManyClasses{scale}"
    count = CLASSES * scale
    classes = "\n".join(
        f"static class C{i} implements Step {{ public int apply(int n) {{ return n * {i} + 1; }} }}"
        for i in range(count))
    starts = range(0, count, CLASSES_PER_METHOD)
    groups = "\n".join(
        f"static long group{start}() {{ return "
        + " + ".join(f"heat(new C{i}())" for i in range(start, start + CLASSES_PER_METHOD))
        + "; }"
        for start in starts)
    total = " + ".join(f"group{start}()" for start in starts)
    return name, f"""public class {name} {{
        interface Step {{ int apply(int n); }}
        {classes}
        static long heat(Step step) {{
            long sum = 0;
            for (int i = 0; i < 20_000; i++) sum += step.apply(i);
            return sum;
        }}
        {groups}
        public static void main(String[] arguments) {{ Timing.repeat(() -> {total}); }}
    }}"""
