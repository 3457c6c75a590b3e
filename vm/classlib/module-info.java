/** Tells javac that these sources are the whole platform. The VM has no modules. */
module java.base {}
