package org.shapeseek.match;

import java.io.IOException;
import org.jspecify.annotations.Nullable;
import org.shapeseek.concurrent.WorkMeter;
import org.shapeseek.sweep.ConstraintFilter;
import org.shapeseek.sweep.PointBlock;
import org.shapeseek.sweep.WindowSet;

/** The scorer that suits any matcher: its constraints as kernels over all the windows, then its verifier on the survivors. */
public final class VerifyingScorer implements BlockScorer {

    private final Matcher matcher;
    private final ConstraintFilter filter;
    private @Nullable Verifier verifier;
    private long candidates;

    public VerifyingScorer(Matcher matcher, ScorerContext context) {
        this.matcher = matcher;
        this.filter = context.filter(matcher);
    }

    @Override
    public int score(PointBlock block, WindowSet windows, MatchSink sink) throws IOException {
        filter.run(block, windows);
        if (windows.isEmpty()) {
            return 0;
        }
        candidates += windows.size();
        return matcher.decidedByPairs() ? sink.acceptAll(windows) : verify(block, windows, sink);
    }

    private int verify(PointBlock block, WindowSet windows, MatchSink sink) throws IOException {
        verifier = verifier == null ? matcher.verifier() : verifier;
        int length = matcher.length();
        int count = 0;
        WorkMeter work = new WorkMeter(sink::checkCancelled);
        for (int start = windows.next(0); start >= 0; start = windows.next(start + 1)) {
            work.add(matcher.stepsPerWindow());
            double ceiling = sink.ceiling(start);
            double distance = verifier.distance(block.values(start, start + length), start, ceiling);
            if (distance >= 0) {
                count++;
                if (distance <= ceiling) {
                    sink.accept(start, distance);
                }
            }
        }
        return count;
    }

    @Override
    public long candidates() {
        return candidates;
    }
}
