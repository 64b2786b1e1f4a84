package org.shapeseek.view;

/** Steps of so many microseconds, of which step 0 begins at the origin. */
record FixedGrid(long micros, long origin) implements StepGrid {
    @Override
    public long stepOf(long time) {
        return Math.floorDiv(time - origin, micros);
    }

    @Override
    public long start(long step) {
        return origin + step * micros;
    }
}
