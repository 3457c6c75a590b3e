package java.util;

/** What `Set.of` returns. It iterates in the order of the arguments. */
final class ImmutableSet<E> extends Unmodifiable.SetView<E> {
    private ImmutableSet(Set<E> members) { super(members); }

    @SuppressWarnings("unchecked")
    static <E> Set<E> of(Object... elements) {
        Set<E> members = new LinkedHashSet<>();
        for (Object element : elements) {
            if (!members.add((E) Objects.requireNonNull(element))) {
                throw new IllegalArgumentException("duplicate element: " + element);
            }
        }
        return new ImmutableSet<>(members);
    }

    public boolean contains(Object element) {
        return super.contains(Objects.requireNonNull(element));
    }
}
