package org.shapeseek.mode.correlation;

import java.io.IOException;
import java.util.List;
import org.shapeseek.match.DistanceBound;
import org.shapeseek.match.ScorerContext;
import org.shapeseek.sweep.PointBlock;

/** Bounds the distances of groups of windows by their {@link BlockMeans}, as {@link CoarsePattern} explains. */
final class MeansBound implements DistanceBound {
    private final List<CoarsePattern> patterns;
    private final CorrelationKernels kernels;
    private final BlockMeans means;
    private final float[] cosines = new float[Long.SIZE + CorrelationKernels.PADDING];
    private int level;

    MeansBound(List<CoarsePattern> patterns, ScorerContext context) {
        this.patterns = patterns;
        this.kernels = CorrelationKernels.of(context.kernels());
        this.means = BlockMeans.of(context);
    }

    @Override
    public int top() {
        return patterns.size() - 1;
    }

    @Override
    public boolean load(PointBlock block, int wanted) throws IOException {
        level = wanted;
        return means.load(block, level) && patterns.get(level).limits.slackCosine() > 0;
    }

    @Override
    public long add(int first, long groups, float weight, float[] sums, float budget) throws IOException {
        CoarsePattern pattern = patterns.get(level);
        float[] all = means.level(level);
        kernels.correlate(all, first, groups, pattern.shape, means.noise(level, pattern.shape.length), 0, cosines);
        return kernels.addBounds(cosines, groups, pattern.limits, weight, sums, first, budget);
    }
}
