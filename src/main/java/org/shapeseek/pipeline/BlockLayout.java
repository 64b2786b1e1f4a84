package org.shapeseek.pipeline;

import org.shapeseek.match.Matcher;
import org.shapeseek.sweep.PointBlock;

/**
 * The size of the blocks that a driver gives to a pipeline.
 *
 * @param starts the most windows that start in one
 * @param capacity the {@link PointBlock#padded padded} length of its arrays
 */
public record BlockLayout(int starts, int capacity) {
    /** Blocks with this many starts, for windows of up to this many points. */
    public static BlockLayout of(int starts, int longest) {
        return new BlockLayout(
                starts, PointBlock.padded(starts + longest, longest <= Matcher.MAX_LENGTH ? longest : 0));
    }

    /** How many starts suit a block of long windows. Points past the last start are read twice, so they should be a small share. */
    public static int startsFor(int longest) {
        return Math.clamp(16L * longest, 1 << 15, 1 << 18);
    }
}
