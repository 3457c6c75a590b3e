package java.lang;

/** A signal ends the process at once, as it does with the small library. */
final class TerminatorPatch {
    static void setup() {}
}
