package org.shapeseek.search.execute;

import java.io.IOException;
import java.util.List;
import java.util.PrimitiveIterator;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.apache.lucene.util.IOConsumer;
import org.apache.lucene.util.IOFunction;
import org.shapeseek.collect.Match;
import org.shapeseek.index.read.SeriesReader;
import org.shapeseek.pipeline.BlockLayout;
import org.shapeseek.pipeline.Part;
import org.shapeseek.pipeline.ReaderCursor;
import org.shapeseek.series.Names;

/** Some series of any reader, each as one part. A client searches these itself where the shards of a cluster cannot. */
final class ReaderParts implements Parts {
    private final SeriesReader reader;
    private final List<String> names;
    private final int longest;
    private final BlockLayout layout;

    /** The names must be in order. */
    ReaderParts(SeriesReader reader, List<String> names, int longest, int maxStarts) {
        this.reader = reader;
        this.names = names;
        this.longest = longest;
        this.layout = ReaderCursor.layout(longest, maxStarts);
    }

    @Override
    public int size() {
        return names.size();
    }

    @Override
    public BlockLayout layout() {
        return layout;
    }

    @Override
    public void forEach(Supplier<IOConsumer<Part>> visitors) throws IOException {
        IOConsumer<Part> visitor = visitors.get();
        Walk walk = walk("", 0);
        for (Part part = walk.next(); part != null; part = walk.next()) {
            visitor.accept(part);
        }
    }

    @Override
    public Walk walk(String series, long offset) {
        ReaderCursor cursor = new ReaderCursor(reader, layout, longest);
        PrimitiveIterator.OfInt ids = IntStream.range(0, names.size())
                .filter(id -> Names.ORDER.compare(names.get(id), series) >= 0)
                .iterator();
        return () -> {
            if (!ids.hasNext()) {
                return null;
            }
            int id = ids.nextInt();
            return new Part(
                    id, cursor.moveTo(names.get(id)), names.get(id).equals(series) ? offset : 0, Long.MAX_VALUE, null);
        };
    }

    @Override
    public IOFunction<Match, Part> locator() {
        return new ReaderCursor(reader, layout, longest)::around;
    }
}
