package org.shapeseek.shard;

import java.util.List;
import org.shapeseek.search.outcome.OutcomeSample;
import org.shapeseek.search.outcome.OutcomeSamples;

/** How the samples of what came next travel. */
final class OutcomeWires {
    private static final Wire<OutcomeSample.Change> CHANGE = new Wire<>(
            (change, out) -> {
                out.writeDouble(change.last());
                out.writeDouble(change.later());
                out.writeLong(change.from());
                out.writeLong(change.to());
            },
            in -> new OutcomeSample.Change(in.readDouble(), in.readDouble(), in.readLong(), in.readLong()));

    private static final Wire<OutcomeSample> SAMPLE = new Wire<>(
            (sample, out) -> {
                out.writeLong(sample.population());
                CHANGE.list().write(sample.changes(), out);
            },
            in -> new OutcomeSample(in.readLong(), CHANGE.list().read(in)));

    static final Wire<OutcomeSamples> SAMPLES = new Wire<>(
            (all, out) -> {
                for (OutcomeSample sample : List.of(all.hits(), all.baseline(), all.matches(), all.sightings())) {
                    SAMPLE.write(sample, out);
                }
            },
            in -> new OutcomeSamples(SAMPLE.read(in), SAMPLE.read(in), SAMPLE.read(in), SAMPLE.read(in)));

    private OutcomeWires() {}
}
