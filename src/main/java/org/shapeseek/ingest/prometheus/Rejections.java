package org.shapeseek.ingest.prometheus;

import java.util.ArrayList;
import java.util.List;
import org.shapeseek.series.ShapeseekException;
import org.shapeseek.text.Text;

/** Counts what a request had that cannot be stored, and keeps the first causes. Threads may share it. */
public final class Rejections {
    private static final int MAX_CAUSES = 3;

    private final List<String> causes = new ArrayList<>();
    private long count;

    public synchronized void add(String cause) {
        if (count++ < MAX_CAUSES) {
            causes.add(cause);
        }
    }

    /** Throws bad input, if anything was rejected. */
    public synchronized void requireNone() {
        if (count > 0) {
            throw ShapeseekException.badInput(
                    "some samples were left out, and all others are stored: " + String.join(". ", causes)
                            + (count > causes.size()
                                    ? ". There are " + Text.grouped(count - causes.size()) + " more such causes"
                                    : ""));
        }
    }
}
