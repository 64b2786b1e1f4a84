package org.shapeseek.shard;

import org.shapeseek.search.IndexView;
import org.shapeseek.search.steps.HitPlace;
import org.shapeseek.search.steps.OddSteps;
import org.shapeseek.search.steps.ShortSeries;
import org.shapeseek.view.StepSample;

/** How the checks of a search's steps in time travel. */
final class StepWires {
    static final Wire<HitPlace> PLACE = new Wire<>(
            (place, out) -> {
                out.writeUTF(place.series());
                out.writeLong(place.start());
                out.writeLong(place.length());
                Wire.TIME.write(place.from(), out);
                Wire.TIME.write(place.to(), out);
            },
            in -> new HitPlace(in.readUTF(), in.readLong(), in.readLong(), Wire.TIME.read(in), Wire.TIME.read(in)));

    private static final Wire<StepSample> SAMPLE = new Wire<>(
            (sample, out) -> {
                out.writeBoolean(sample.calendar());
                out.writeDouble(sample.shortest());
                out.writeDouble(sample.median());
                out.writeBoolean(sample.regular());
            },
            in -> new StepSample(in.readBoolean(), in.readDouble(), in.readDouble(), in.readBoolean()));

    static final Wire<OddSteps> ODD_STEPS = new Wire<>(
            (odd, out) -> {
                out.writeUTF(odd.series());
                out.writeLong(odd.start());
                out.writeBoolean(odd.example());
                out.writeDouble(odd.shortest());
                out.writeDouble(odd.longest());
                Wire.TIME.write(odd.before(), out);
                SAMPLE.write(odd.usual(), out);
            },
            in -> new OddSteps(
                    in.readUTF(),
                    in.readLong(),
                    in.readBoolean(),
                    in.readDouble(),
                    in.readDouble(),
                    Wire.TIME.read(in),
                    SAMPLE.read(in)));

    static final Wire<IndexView.Checked> CHECKED = new Wire<>(
            (checked, out) -> {
                Wire.RESULT.write(checked.result(), out);
                ODD_STEPS.list().write(checked.oddSteps(), out);
            },
            in -> new IndexView.Checked(Wire.RESULT.read(in), ODD_STEPS.list().read(in)));

    static final Wire<ShortSeries> SHORT_SERIES = new Wire<>(
            (few, out) -> {
                out.writeLong(few.count());
                out.writeUTF(few.nearest());
                out.writeLong(few.points());
            },
            in -> new ShortSeries(in.readLong(), in.readUTF(), in.readLong()));

    private StepWires() {}
}
