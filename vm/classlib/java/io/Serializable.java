package java.io;

/** A marker that many classes carry. The library has no serialisation. */
public interface Serializable {}
