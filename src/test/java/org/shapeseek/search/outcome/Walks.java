package org.shapeseek.search.outcome;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Random;
import java.util.stream.DoubleStream;
import org.shapeseek.engine.Engine;
import org.shapeseek.index.format.Profile;
import org.shapeseek.index.write.IndexFolder;
import org.shapeseek.index.write.LockOptions;
import org.shapeseek.index.write.Transaction;
import org.shapeseek.query.Outcome;
import org.shapeseek.series.Series;
import org.shapeseek.series.SeriesSource;

/** Random walks, in which the past says nothing about the future. */
final class Walks {
    private Walks() {}

    /** A new index of walks whose steps owe the share {@code market} of their variance to one walk that all follow. */
    static Engine index(Path folder, Random random, int series, int points, double market, double drift)
            throws IOException {
        try (IndexFolder store = IndexFolder.open(folder, Profile::standard);
                Transaction change = store.begin(LockOptions.USUAL)) {
            double[] common =
                    DoubleStream.generate(random::nextGaussian).limit(points).toArray();
            for (int name = 0; name < series; name++) {
                double[] values = new double[points];
                for (int i = 1; i < points; i++) {
                    values[i] = values[i - 1]
                            + drift
                            + Math.sqrt(market) * common[i]
                            + Math.sqrt(1 - market) * random.nextGaussian();
                }
                change.replace(SeriesSource.of(Series.of("walk" + name, values)), _ -> {});
            }
            change.commit();
        }
        return Engine.open(folder);
    }

    static double shareUp(Outcome.Changes changes) {
        return changes.up() / (double) changes.count();
    }

    /** Whether the outcome has an interval that leaves out the baseline's share. */
    static boolean showsEdge(Outcome outcome) {
        Outcome.Interval interval = outcome.upInterval();
        double usual = shareUp(outcome.baseline());
        return interval != null && (usual < interval.low() || usual > interval.high());
    }
}
