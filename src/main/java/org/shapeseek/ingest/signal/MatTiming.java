package org.shapeseek.ingest.signal;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.doubles.DoubleList;
import java.io.IOException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Finds what times the arrays of a MATLAB file, which the format itself does not say: a rising vector such as {@code t},
 * or a sampling rate such as {@code Fs}. Each holds for the struct or file that it is in, and for all below it.
 */
final class MatTiming implements MatVisitor {
    record Rate(String name, double hertz) {}

    record Axis(String name, DoubleList times) {}

    /** A struct or file has at most one axis of each length. */
    private record AxisKey(String parent, long length) {}

    /** The most times, of all axes together, and the most rates that are held on the heap. */
    private static final int MAX_TIMES = 4_000_000;

    private static final int MAX_RATES = 100_000;

    private static final Pattern RATE =
            Pattern.compile("(?i)f_?s|sr|srate|sfreq|fsamp(?:le)?|sampl(?:e|ing)_?(?:rate|freq(?:uency)?)");
    private static final Pattern TIME = Pattern.compile("(?i)t|tm|tout|times?|time_?(?:s|ms|sec|stamps?|vec(?:tor)?)");

    private final Map<String, Rate> rates = new HashMap<>();
    private final Map<AxisKey, Axis> axes = new HashMap<>();
    private long held;

    @Override
    public void numbers(String name, long[] shape, SampleType type, BinaryInput values) throws IOException {
        String own = ownName(name);
        long[] longAxes = Arrays.stream(shape).filter(axis -> axis != 1).toArray();
        if (longAxes.length == 0 && RATE.matcher(own).matches() && rates.size() < MAX_RATES) {
            double hertz = values.read(type);
            if (Channel.isRate(hertz)) {
                rates.putIfAbsent(parent(name), new Rate(name, hertz));
            }
        } else if (longAxes.length == 1 && TIME.matcher(own).matches() && held + longAxes[0] <= MAX_TIMES) {
            DoubleList times = new DoubleArrayList();
            while (times.size() < longAxes[0]) {
                double time = values.read(type);
                if (!Double.isFinite(time) || (!times.isEmpty() && time < times.getDouble(times.size() - 1))) {
                    return;
                }
                times.add(time);
            }
            if (times.size() > 1 && times.getDouble(0) < times.getDouble(times.size() - 1)) {
                held += times.size();
                // A capital T may be a temperature, so any other name is preferred.
                axes.merge(
                        new AxisKey(parent(name), times.size()),
                        new Axis(name, times),
                        (first, next) -> ownName(first.name()).equals("T") ? next : first);
            }
        }
    }

    @Override
    public void other(String name) {}

    @Nullable
    Rate rateOf(String name) {
        return nearest(rates::get, name);
    }

    @Nullable
    Axis axisOf(String name, long length) {
        return nearest(parent -> axes.get(new AxisKey(parent, length)), name);
    }

    /** Which of an array's dimensions is the time: the longest that has a time vector, or else the longest of all. */
    int timeDimension(String name, long[] shape) {
        long[] timed = Arrays.stream(shape)
                .map(length -> axisOf(name, length) == null ? 0 : length)
                .toArray();
        return ArrayReader.longestAxis(Arrays.stream(timed).anyMatch(length -> length > 0) ? timed : shape);
    }

    static String ownName(String name) {
        return name.substring(name.lastIndexOf('/') + 1);
    }

    private static <T> @Nullable T nearest(Function<String, @Nullable T> byParent, String name) {
        String parent = parent(name);
        T found = byParent.apply(parent);
        return found != null || parent.isEmpty() ? found : nearest(byParent, parent);
    }

    private static String parent(String name) {
        return name.substring(0, Math.max(0, name.lastIndexOf('/')));
    }
}
