package org.shapeseek.index.format;

import org.shapeseek.index.read.Snapshot;

/**
 * The formats of a local index that a release reads. A new or reindexed index gets the current one. An older index keeps
 * its own through every other change, so a format's number holds for all the chunks in a commit.
 *
 * <p>To add a format, raise {@link Schema#FORMAT}, read by {@link Snapshot#format}, write by the format of the {@code
 * Transaction}, and add the fixture {@code format-N.zip} that {@code FormatVersionsTest} then asks for.
 */
public record FormatRange(int oldest, int current) {
    /** What this release reads. */
    public static final FormatRange SUPPORTED = new FormatRange(1, Schema.FORMAT);

    @Override
    public String toString() {
        return oldest == current ? "format " + current : "formats " + oldest + " to " + current;
    }
}
