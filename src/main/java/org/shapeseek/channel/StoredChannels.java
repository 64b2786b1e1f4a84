package org.shapeseek.channel;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.shapeseek.concurrent.Cancellation;
import org.shapeseek.index.format.SeriesSummary;
import org.shapeseek.index.read.SeriesReader;
import org.shapeseek.index.read.ViewedSeries;
import org.shapeseek.query.ChannelEntry;
import org.shapeseek.query.SearchSpec;

/** The channels of one search among stored series, each seen through its own view. */
public final class StoredChannels {
    private final SeriesReader stored;
    private final List<ChannelEntry> entries;
    private final List<SeriesReader> viewed;

    public StoredChannels(SeriesReader stored, SearchSpec spec, Cancellation cancellation) {
        this.stored = stored;
        this.entries = spec.channels().entries();
        this.viewed = entries.stream()
                .map(entry -> ViewedSeries.of(stored, entry.view(spec.where().view()), cancellation))
                .toList();
    }

    /** A source for one thread. It keeps the latest series' channels, with the points that they have read. */
    public ChannelSource newSource() {
        return entries.isEmpty()
                ? ChannelSource.NONE
                : new ChannelSource() {
                    private final List<ChannelReader> readers =
                            viewed.stream().map(ChannelReader::new).toList();
                    private String latest = "";
                    private @Nullable List<ChannelPoints> channels;

                    @Override
                    public @Nullable List<ChannelPoints> of(String series) throws IOException {
                        if (!series.equals(latest)) {
                            channels = open(series, readers);
                            latest = series;
                        }
                        return channels;
                    }
                };
    }

    private @Nullable List<ChannelPoints> open(String series, List<ChannelReader> readers) throws IOException {
        boolean calendar = stored.kind(series).isCalendar();
        List<ChannelPoints> channels = new ArrayList<>();
        for (int i = 0; i < entries.size(); i++) {
            String name = entries.get(i).path().from(series);
            SeriesSummary summary = name.equals(series) ? null : stored.summary(name);
            if (summary == null || summary.info().from().kind().isCalendar() != calendar) {
                return null;
            }
            channels.add(new StoredChannel(readers.get(i), name));
        }
        return channels;
    }
}
