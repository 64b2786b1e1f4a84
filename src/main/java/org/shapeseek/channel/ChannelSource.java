package org.shapeseek.channel;

import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Finds the channels of each series that is searched. It belongs to one thread. */
@FunctionalInterface
public interface ChannelSource {
    /** For a search with no channels. */
    ChannelSource NONE = _ -> List.of();

    /** A series' channels in the order of the search's entries, or null if it lacks one or would be its own. */
    @Nullable
    List<ChannelPoints> of(String series) throws IOException;
}
