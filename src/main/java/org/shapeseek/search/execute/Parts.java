package org.shapeseek.search.execute;

import java.io.IOException;
import java.util.function.Supplier;
import org.apache.lucene.util.IOConsumer;
import org.apache.lucene.util.IOFunction;
import org.jspecify.annotations.Nullable;
import org.shapeseek.collect.Match;
import org.shapeseek.pipeline.BlockLayout;
import org.shapeseek.pipeline.Part;

/** The series that a search looks in, cut into parts that can be searched apart. */
public interface Parts {
    /** Gives parts one at a time. Each is valid until the next is asked for. */
    @FunctionalInterface
    interface Walk {
        @Nullable
        Part next() throws IOException;
    }

    /** Every part's id is below this. */
    int size();

    BlockLayout layout();

    /** Visits the parts in any order. Each thread that gets work takes a visitor of its own from the supplier. */
    void forEach(Supplier<IOConsumer<Part>> visitors) throws IOException;

    /** Walks the parts by series and start, from the one that has this offset of this series. */
    Walk walk(String series, long offset) throws IOException;

    /** One thread's way back to a match: it gives a part with the windows around it. */
    IOFunction<Match, Part> locator();
}
