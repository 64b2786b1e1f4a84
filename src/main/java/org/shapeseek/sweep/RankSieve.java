package org.shapeseek.sweep;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.shapeseek.match.DeltaGamma;

/**
 * Works out rank distances, for as few windows as it can. Lower bounds first drop the windows that are surely too far
 * off. The rest get their distances one by one where they are few, and all at once where they are many.
 */
final class RankSieve {
    private final DeltaGamma matcher;
    private final Kernels kernels;
    private final boolean counting;
    private final int capacity;
    private final RankPattern pattern;
    private final List<Reversals> bounds = new ArrayList<>();
    private @Nullable RankScratch scratch;
    private long candidates;

    RankSieve(DeltaGamma matcher, Kernels kernels, boolean counting, int capacity) {
        this.matcher = matcher;
        this.kernels = kernels;
        this.counting = counting;
        this.capacity = capacity;
        this.pattern = new RankPattern(matcher);
        for (int parts : new int[] {2, 4, 6}) {
            if (matcher.length() >= parts) {
                bounds.add(new Reversals(matcher, matcher.length() / parts));
            }
        }
    }

    long candidates() {
        return candidates;
    }

    int run(short[] codes, Windows windows, Matches matches) throws IOException {
        int limit = counting ? matcher.gamma() : (int) Math.floor(Math.min(matcher.gamma(), matches.ceiling(0)));
        if (limit < 0) {
            return 0;
        }
        for (Reversals pairs : bounds) {
            if (limit < pairs.total * 0.6) {
                kernels.keepAffordable(codes, pairs, limit, windows);
            }
        }
        if (windows.isEmpty()) {
            return 0;
        }
        int survivors = windows.size();
        candidates += survivors;
        int[] sums = isDense(survivors, windows.end() - windows.next(0)) ? allDistances(codes, windows) : null;
        boolean checkDelta = pattern.doubledDelta < 2 * (pattern.length - 1);
        int count = 0;
        for (int start = windows.next(0); start >= 0; start = windows.next(start + 1)) {
            boolean known = sums != null && (sums[start] > 2 * limit || !checkDelta);
            int sum = sums != null && known ? sums[start] : kernels.rankDistance(codes, start, pattern);
            if (sum <= 2 * limit) {
                count++;
                if (sum <= 2 * matches.ceiling(start)) {
                    matches.accept(start, sum / 2.0);
                }
            }
        }
        return count;
    }

    /** Whether sliding over a whole range beats counting ranks afresh for the survivors in it. */
    private boolean isDense(int survivors, int range) {
        int lanes = kernels.lanes();
        long oneByOne = (long) survivors * Math.ceilDiv(pattern.length, lanes) * (pattern.length + 16);
        long sliding = 6L * Math.ceilDiv(range + pattern.length, lanes) * pattern.length;
        return sliding < oneByOne;
    }

    private int[] allDistances(short[] codes, Windows windows) {
        scratch = scratch == null ? new RankScratch(capacity) : scratch;
        kernels.rankDistances(codes, windows.next(0), windows.end(), pattern, scratch);
        return scratch.sums;
    }
}
