package org.shapeseek.ingest.table;

import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What the user says about files, in place of the reader's guesses.
 *
 * @param name stands in for the file's name in the names of its series
 * @param labels labels for every series
 */
public record ReadOptions(@Nullable String name, Map<String, String> labels) {
    public static final ReadOptions GUESS = new ReadOptions(null, Map.of());
}
