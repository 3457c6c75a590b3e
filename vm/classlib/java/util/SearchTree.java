package java.util;

/** An AVL tree. A node keeps its key for life, so entries and cursors survive other changes. */
final class SearchTree<K, V> {
    static final class Node<K, V> extends MapEntry<K, V> {
        private Node<K, V> parent;
        private Node<K, V> left;
        private Node<K, V> right;
        private int height = 1;

        Node(K key, V value) { super(key, value); }

        private Node<K, V> child(boolean up) { return up ? right : left; }

        private void adopt(boolean up, Node<K, V> child) {
            if (up) {
                right = child;
            } else {
                left = child;
            }
            if (child != null) child.parent = this;
        }

        /** The node with the next greater key if `up`, or else the next smaller. */
        Node<K, V> neighbour(boolean up) {
            if (child(up) != null) return extreme(child(up), !up);
            Node<K, V> node = this;
            while (node.parent != null && node == node.parent.child(up)) node = node.parent;
            return node.parent;
        }
    }

    final Comparator<? super K> order;
    int size;
    int changes;
    private Node<K, V> root;

    SearchTree(Comparator<? super K> order) { this.order = order; }

    int compare(Object a, Object b) { return Orders.compare(order, a, b); }

    /** The node with the greatest key if `up`, or else the least. */
    Node<K, V> extreme(boolean up) { return root == null ? null : extreme(root, up); }

    Node<K, V> find(Object key) {
        if (order == null) Objects.requireNonNull(key);
        Node<K, V> node = root;
        while (node != null) {
            int side = compare(key, node.key);
            if (side == 0) break;
            node = node.child(side > 0);
        }
        return node;
    }

    /** The node nearest to `key` above it if `up`, or else below it. */
    Node<K, V> nearest(Object key, boolean up, boolean inclusive) {
        Node<K, V> best = null;
        for (Node<K, V> node = root; node != null;) {
            int side = compare(key, node.key);
            if (side == 0 && inclusive) return node;
            boolean qualifies = up ? side < 0 : side > 0;
            if (qualifies) best = node;
            node = node.child(qualifies != up);
        }
        return best;
    }

    V put(K key, V value) {
        Node<K, V> parent = null;
        int side = root == null ? compare(key, key) : 0; // Even the first key must be comparable.
        for (Node<K, V> node = root; node != null; node = node.child(side > 0)) {
            side = compare(key, node.key);
            if (side == 0) return node.setValue(value);
            parent = node;
        }
        Node<K, V> added = new Node<>(key, value);
        if (parent == null) {
            root = added;
        } else {
            parent.adopt(side > 0, added);
        }
        size++;
        changes++;
        rebalanceFrom(parent);
        return null;
    }

    void remove(Node<K, V> node) {
        Node<K, V> shortened = node.parent;
        if (node.left == null || node.right == null) {
            replace(node, node.left == null ? node.right : node.left);
        } else {
            Node<K, V> heir = extreme(node.right, false);
            shortened = heir.parent == node ? heir : heir.parent;
            replace(heir, heir.right);
            heir.adopt(false, node.left);
            heir.adopt(true, node.right);
            heir.height = node.height;
            replace(node, heir);
        }
        node.parent = node.left = node.right = null;
        size--;
        changes++;
        rebalanceFrom(shortened);
    }

    void clear() {
        root = null;
        size = 0;
        changes++;
    }

    private static <K, V> Node<K, V> extreme(Node<K, V> node, boolean up) {
        while (node.child(up) != null) node = node.child(up);
        return node;
    }

    private static int height(Node<?, ?> node) { return node == null ? 0 : node.height; }

    private static void measure(Node<?, ?> node) {
        node.height = 1 + Math.max(height(node.left), height(node.right));
    }

    private void replace(Node<K, V> old, Node<K, V> heir) {
        if (old.parent != null) {
            old.parent.adopt(old == old.parent.right, heir);
        } else {
            root = heir;
            if (heir != null) heir.parent = null;
        }
    }

    /** Stops at the first subtree whose height is what it was. */
    private void rebalanceFrom(Node<K, V> node) {
        for (; node != null; node = node.parent) {
            int oldHeight = node.height;
            int lean = height(node.right) - height(node.left);
            if (Math.abs(lean) > 1) {
                boolean up = lean > 0;
                Node<K, V> tall = node.child(up);
                if (height(tall.child(!up)) > height(tall.child(up))) lift(tall, !up);
                node = lift(node, up);
            } else {
                measure(node);
            }
            if (node.height == oldHeight) return;
        }
    }

    /** Rotates a child into its parent's place, and returns it. */
    private Node<K, V> lift(Node<K, V> parent, boolean up) {
        Node<K, V> child = parent.child(up);
        replace(parent, child);
        parent.adopt(up, child.child(!up));
        child.adopt(!up, parent);
        measure(parent);
        measure(child);
        return child;
    }
}
