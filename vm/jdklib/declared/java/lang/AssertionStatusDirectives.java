package java.lang;

class AssertionStatusDirectives {
    String[] classes;
    boolean[] classEnabled;
    String[] packages;
    boolean[] packageEnabled;
    boolean deflt;
}
