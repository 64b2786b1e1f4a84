package org.shapeseek.engine;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.shapeseek.concurrent.Cancellation;
import org.shapeseek.index.format.SeriesSummary;
import org.shapeseek.index.read.SeriesReader;
import org.shapeseek.index.read.ViewedSeries;
import org.shapeseek.query.ChannelEntry;
import org.shapeseek.query.QueryFields;
import org.shapeseek.query.SearchSpec;
import org.shapeseek.search.IndexView;
import org.shapeseek.series.Time;
import org.shapeseek.text.Glob;
import org.shapeseek.text.Text;

/** Gives the channels of a search the patterns that they have during its example. */
record ExampleChannels(IndexView view, SearchSpec query, Cancellation cancellation) {
    /** The entries of {@code with}, each for one channel and with no need of the example, which runs between these times. */
    List<Map<String, Object>> resolve(String example, Time from, Time to) throws IOException {
        Set<String> taken = new HashSet<>(Set.of(example));
        query.channels().entries().stream()
                .filter(entry -> entry.path().glob() == null)
                .forEach(entry -> taken.add(entry.path().from(example)));
        List<Map<String, Object>> entries = new ArrayList<>();
        for (ChannelEntry entry : query.channels().entries()) {
            String folder = entry.path().folderFrom(example);
            for (String last : lastParts(entry, folder, taken)) {
                Map<String, Object> fields = new LinkedHashMap<>(entry.fields().raw());
                fields.put(ChannelEntry.CHANNEL.name(), entry.path().withLast(last));
                if (entry.needsExample()) {
                    fields.put(QueryFields.PATTERN.name(), pattern(entry, example, folder + last, from, to));
                }
                entries.add(fields);
            }
        }
        return entries;
    }

    /** The last part of each name that an entry stands for. A glob leaves out the names that are taken, and takes its own. */
    private List<String> lastParts(ChannelEntry entry, String folder, Set<String> taken) throws IOException {
        Glob glob = entry.path().glob();
        if (glob == null) {
            return List.of(entry.path().parts().getLast());
        }
        List<String> found = new ArrayList<>();
        ChosenSeries.forEach(view, new Glob(Glob.escape(folder) + glob), info -> {
            if (info.name().indexOf('/', folder.length()) < 0 && taken.add(info.name())) {
                found.add(info.name().substring(folder.length()));
            }
            return taken.size() <= ChannelEntry.MAX_ENTRIES + 1;
        });
        if (found.isEmpty() || taken.size() > ChannelEntry.MAX_ENTRIES + 1) {
            throw entry.error(
                    ChannelEntry.CHANNEL,
                    (found.isEmpty()
                                    ? "it fits no other series"
                                    : "it fits more than the " + ChannelEntry.MAX_ENTRIES
                                            + " channels that a search may have")
                            + (folder.isEmpty() ? "" : " in " + Text.quote(folder)));
        }
        return found;
    }

    private double[] pattern(ChannelEntry entry, String example, String name, Time from, Time to) throws IOException {
        if (name.equals(example)) {
            throw entry.error(ChannelEntry.CHANNEL, "that is the example's own series; name another");
        }
        SeriesSummary stored = view.summary(name);
        if (stored == null) {
            throw ChannelCoverage.missing(view, entry, example, "the example has no such channel");
        }
        SeriesReader viewed = ViewedSeries.of(view, entry.view(query.where().view()), cancellation);
        SeriesSummary seen =
                stored.info().from().kind().isCalendar() == from.kind().isCalendar() ? viewed.summary(name) : null;
        long start = seen == null ? 0 : viewed.countBefore(seen.info(), from.key());
        long length = seen == null ? 0 : viewed.countBefore(seen.info(), to.key() + 1) - start;
        if (length < 2 || length > query.channels().maxLength()) {
            throw entry.error(
                    null,
                    Text.quote(name) + " must have 2 to " + query.channels().maxLength()
                            + " points during the example, got " + Text.grouped(length)
                            + " from " + from + " to " + to + "; it runs from "
                            + stored.info().from() + " to " + stored.info().to()
                            + ". Choose another example, or line the channels up with every and fill");
        }
        double[] values = new double[(int) length];
        viewed.read(name, start, start + length).fill(new long[values.length], values, 0, values.length);
        return values;
    }
}
