package java.util;

import java.io.Serializable;

/** A set of the constants of one enum, in their order: the keys of an EnumMap. */
public final class EnumSet<E extends Enum<E>>
    extends AbstractSet<E> implements Cloneable, Serializable {
    private final Class<E> type;
    private final EnumMap<E, E> members;

    private EnumSet(Class<E> type) {
        this.type = type;
        this.members = new EnumMap<>(type);
    }

    public static <E extends Enum<E>> EnumSet<E> noneOf(Class<E> type) {
        return new EnumSet<>(type);
    }

    public static <E extends Enum<E>> EnumSet<E> allOf(Class<E> type) {
        return noneOf(type).with(Arrays.asList(type.getEnumConstants()));
    }

    public static <E extends Enum<E>> EnumSet<E> of(E a) { return copyOf(List.of(a)); }
    public static <E extends Enum<E>> EnumSet<E> of(E a, E b) { return copyOf(List.of(a, b)); }

    public static <E extends Enum<E>> EnumSet<E> of(E a, E b, E c) {
        return copyOf(List.of(a, b, c));
    }

    public static <E extends Enum<E>> EnumSet<E> of(E a, E b, E c, E d) {
        return copyOf(List.of(a, b, c, d));
    }

    public static <E extends Enum<E>> EnumSet<E> of(E a, E b, E c, E d, E e) {
        return copyOf(List.of(a, b, c, d, e));
    }

    @SafeVarargs
    @SuppressWarnings("varargs")
    public static <E extends Enum<E>> EnumSet<E> of(E first, E... rest) {
        return of(first).with(Arrays.asList(rest));
    }

    public static <E extends Enum<E>> EnumSet<E> copyOf(EnumSet<E> set) {
        return noneOf(set.type).with(set);
    }

    public static <E extends Enum<E>> EnumSet<E> copyOf(Collection<E> elements) {
        if (elements instanceof EnumSet<E> set) return copyOf(set);
        if (elements.isEmpty()) throw new IllegalArgumentException("Collection is empty");
        return noneOf(elements.iterator().next().getDeclaringClass()).with(elements);
    }

    public static <E extends Enum<E>> EnumSet<E> complementOf(EnumSet<E> set) {
        EnumSet<E> rest = allOf(set.type);
        rest.removeAll(set);
        return rest;
    }

    public static <E extends Enum<E>> EnumSet<E> range(E first, E last) {
        if (first.compareTo(last) > 0) throw new IllegalArgumentException(first + " > " + last);
        List<E> all = Arrays.asList(first.getDeclaringClass().getEnumConstants());
        return copyOf(all.subList(first.ordinal(), last.ordinal() + 1));
    }

    public int size() { return members.size(); }
    public boolean contains(Object element) { return members.containsKey(element); }
    public boolean add(E element) { return members.put(element, element) == null; }
    public boolean remove(Object element) { return members.remove(element) != null; }
    public Iterator<E> iterator() { return members.keySet().iterator(); }
    public EnumSet<E> clone() { return copyOf(this); }

    private EnumSet<E> with(Collection<E> elements) {
        addAll(elements);
        return this;
    }
}
