package org.shapeseek.match;

/** Puts a mode's distances on a scale that is the same for every length, on which 1 is the same shape. */
public interface Similarity {
    /** The similarity of a window of this many points at this distance, rounded to 9 decimals. */
    double of(double distance, int length);

    /** The greatest distance that has at least this similarity, which is from -2 to 2. It is negative if none has. */
    double maxDistance(double similarity, int length);
}
