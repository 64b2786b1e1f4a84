package org.shapeseek.engine;

import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.WeakHashMap;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.lucene.index.IndexReader;
import org.shapeseek.channel.MissingChannels;
import org.shapeseek.concurrent.Cancellation;
import org.shapeseek.index.read.FillLimit;
import org.shapeseek.query.ChannelEntry;
import org.shapeseek.query.SearchSpec;
import org.shapeseek.query.SeriesSelection;
import org.shapeseek.search.IndexView;
import org.shapeseek.search.SnapshotView;
import org.shapeseek.series.SeriesInfo;
import org.shapeseek.series.ShapeseekException;
import org.shapeseek.text.Glob;

/** Finds out which of a search's series lack a channel. */
record ChannelCoverage(IndexView view, SearchSpec query, Cancellation cancellation) {

    private static final int MAX_LOOKED_AT = 200;
    private static final int MAX_KNOWN = 16;

    /** The channels of so many series are looked for together. */
    private static final int BATCH = 1000;

    private static final Map<IndexReader.CacheKey, Map<Question, Optional<String>>> KNOWN =
            Collections.synchronizedMap(new WeakHashMap<>());

    /** All of a search that its note depends on. */
    private record Question(
            String series,
            boolean ignoresCase,
            Map<String, String> labels,
            boolean timed,
            boolean calendar,
            List<String> paths) {
        static Question of(SearchSpec query) {
            SeriesSelection where = query.where();
            return new Question(
                    where.series().toString(),
                    where.series().ignoresCase(),
                    where.labels(),
                    where.isTimed(),
                    where.isCalendar(),
                    query.channels().entries().stream()
                            .map(entry -> entry.path().typed())
                            .toList());
        }
    }

    /** A note that counts the series that are left out. It refuses a channel that no series has, and a fill of them that is too large. */
    Optional<String> check() throws IOException {
        List<ChannelEntry> entries = query.channels().entries();
        if (entries.isEmpty()) {
            return Optional.empty();
        }
        Map<Question, Optional<String>> known = knownNotes();
        Question question = Question.of(query);
        Optional<String> note = known.get(question);
        if (note == null) {
            note = count(entries);
            if (known.size() >= MAX_KNOWN) {
                known.clear();
            }
            known.put(question, note);
        }
        return note;
    }

    /** The notes that hold for this index as it is now. Nothing is kept for a cluster, or where a fill must be checked. */
    private Map<Question, Optional<String>> knownNotes() {
        IndexReader.CacheHelper commit = view instanceof SnapshotView local
                        && !FillLimit.appliesTo(query.where().view())
                ? local.snapshot().reader().getReaderCacheHelper()
                : null;
        return commit == null
                ? new HashMap<>()
                : KNOWN.computeIfAbsent(commit.getKey(), _ -> new ConcurrentHashMap<>());
    }

    private Optional<String> count(List<ChannelEntry> entries) throws IOException {
        Tally tally = new Tally();
        new ChosenSeries(view, query.where()).forEach(tally::add);
        tally.flush();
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

        final List<SeriesInfo> batch = new ArrayList<>();

        boolean add(SeriesInfo series) throws IOException {
            batch.add(series);
            if (batch.size() == BATCH) {
                flush();
            }
            return true;
        }

        void flush() throws IOException {
            Map<String, SeriesInfo> channels = new HashMap<>();
            for (ChannelEntry entry : query.channels().entries()) {
                cancellation.check();
                NamedSeries.find(
                        view,
                        batch.stream()
                                .map(series -> entry.path().from(series.name()))
                                .toList(),
                        entry.path().parts().getLast(),
                        channels);
            }
            for (SeriesInfo series : batch) {
                count(series, channels);
            }
            batch.clear();
        }

        private void count(SeriesInfo series, Map<String, SeriesInfo> channels) throws IOException {
            cancellation.check();
            List<ChannelEntry> entries = query.channels().entries();
            List<SeriesInfo> found = new ArrayList<>();
            for (int i = 0; i < entries.size(); i++) {
                String name = entries.get(i).path().from(series.name());
                SeriesInfo channel = name.equals(series.name()) ? null : channels.get(name);
                if (channel != null
                        && channel.from().kind().isCalendar()
                                == series.from().kind().isCalendar()) {
                    seen.set(i);
                    found.add(channel);
                }
            }
            chosen++;
            if (found.size() < entries.size() && lacking++ == 0) {
                firstLacking = series.name();
            }
            for (SeriesInfo channel : found.size() < entries.size() ? List.<SeriesInfo>of() : found) {
                fill.add(channel);
            }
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
