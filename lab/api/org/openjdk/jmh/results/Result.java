package org.openjdk.jmh.results;

/** Lets a main method that reads JMH's results compile. */
public interface Result<T extends Result<T>> {
    String getLabel();

    double getScore();

    double getScoreError();

    String getScoreUnit();
}
