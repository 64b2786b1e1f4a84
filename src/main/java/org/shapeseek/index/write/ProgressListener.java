package org.shapeseek.index.write;

/** Is told how a long job is going, from any thread. */
public interface ProgressListener {
    ProgressListener NONE = new ProgressListener() {};

    /** This many more points are known to lie ahead. */
    default void expect(long points) {}

    /** This many more points are done. */
    default void advance(long points) {}

    /** The job has moved on to a stage that is not counted in points. */
    default void stage(String name) {}
}
