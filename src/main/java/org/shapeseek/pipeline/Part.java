package org.shapeseek.pipeline;

import org.jspecify.annotations.Nullable;

/**
 * A stretch of a stored series that one thread searches alone. It answers for the matches that start in it.
 *
 * @param id its number among a search's parts, which in an index is the document of its first chunk
 * @param proposal the only starts to try, or null for all
 */
public record Part(
        int id,
        BlockCursor blocks,
        long from,
        long to,
        @Nullable Proposal proposal) {}
