package org.shapeseek.engine;

import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import org.shapeseek.channel.MissingChannels;
import org.shapeseek.concurrent.Cancellation;
import org.shapeseek.index.format.SeriesSummary;
import org.shapeseek.index.read.FillLimit;
import org.shapeseek.query.ChannelEntry;
import org.shapeseek.query.SearchSpec;
import org.shapeseek.search.IndexView;
import org.shapeseek.series.SeriesInfo;
import org.shapeseek.series.ShapeseekException;
import org.shapeseek.text.Glob;

/** Finds out which of a search's series lack a channel. */
record ChannelCoverage(IndexView view, SearchSpec query, Cancellation cancellation) {

    private static final int MAX_LOOKED_AT = 200;

    /** A note that counts the series that are left out. It refuses a channel that no series has, and a fill of them that is too large. */
    Optional<String> check() throws IOException {
        List<ChannelEntry> entries = query.channels().entries();
        if (entries.isEmpty()) {
            return Optional.empty();
        }
        Tally tally = new Tally();
        new ChosenSeries(view, query.where()).forEach(tally::add);
        int unseen = tally.seen.nextClearBit(0);
        if (tally.chosen > 0 && unseen < entries.size()) {
            throw missing(view, entries.get(unseen), tally.firstLacking, MissingChannels.NONE_HAS_IT);
        }
        tally.fill.check();
        return tally.lacking == 0
                ? Optional.empty()
                : Optional.of(MissingChannels.note(tally.lacking, tally.chosen, tally.firstLacking));
    }

    private final class Tally {
        final BitSet seen = new BitSet();
        final FillLimit fill = new FillLimit(view, query.where().view(), cancellation);
        long chosen;
        long lacking;
        String firstLacking = "";

        boolean add(SeriesInfo series) throws IOException {
            cancellation.check();
            List<ChannelEntry> entries = query.channels().entries();
            List<SeriesInfo> found = new ArrayList<>();
            for (int i = 0; i < entries.size(); i++) {
                String name = entries.get(i).path().from(series.name());
                SeriesSummary channel = name.equals(series.name()) ? null : view.summary(name);
                if (channel != null
                        && channel.info().from().kind().isCalendar()
                                == series.from().kind().isCalendar()) {
                    seen.set(i);
                    found.add(channel.info());
                }
            }
            chosen++;
            if (found.size() < entries.size() && lacking++ == 0) {
                firstLacking = series.name();
            }
            for (SeriesInfo channel : found.size() < entries.size() ? List.<SeriesInfo>of() : found) {
                fill.add(channel);
            }
            return true;
        }
    }

    /** The error for a channel that a series lacks, with the channels that it has. */
    static ShapeseekException missing(IndexView view, ChannelEntry entry, String series, String problem)
            throws IOException {
        String folder = entry.path().folderFrom(series);
        List<String> others = view.list(Glob.startingWith(folder), null, MAX_LOOKED_AT).stream()
                .map(summary -> summary.info().name())
                .map(name -> name.substring(folder.length()))
                .toList();

        String advice = others.isEmpty()
                ? NameGuess.of(view, entry.path().parts().getLast()).suggestion()
                : MissingChannels.suggestion(entry, others);
        return entry.error(ChannelEntry.CHANNEL, problem + MissingChannels.lookedFor(entry, series) + advice);
    }
}
