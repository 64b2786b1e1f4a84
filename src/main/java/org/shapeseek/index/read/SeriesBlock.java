package org.shapeseek.index.read;

import java.io.IOException;
import org.shapeseek.series.SeriesPoints;
import org.shapeseek.sweep.PointBlock;

/** Stored points of one series, in the forms that both filters and scorers read. */
public interface SeriesBlock extends SeriesPoints, PointBlock {
    @Override
    double[] values(int from, int to) throws IOException;
}
