package org.shapeseek.index;

/** Is told how a long job is going, from any thread. */
public interface Progress {
    Progress NONE = new Progress() {};

    /** This many more points are known to lie ahead. */
    default void expect(long points) {}

    /** This many more points are done. */
    default void advance(long points) {}

    /** The job has moved on to a stage that is not counted in points. */
    default void stage(String name) {}
}
