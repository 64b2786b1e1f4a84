package org.shapeseek.ingest.table;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.SequencedSet;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.shapeseek.ingest.cell.ReadNote;
import org.shapeseek.ingest.cell.ReadOptionHint;
import org.shapeseek.ingest.spool.SeriesSink;

/** One file being read: the user's options, where its series go, and the notes for its report. */
public final class FileReadContext {
    private static final Pattern CONTROL_CHARACTERS = Pattern.compile("\\s*\\p{Cc}[\\s\\p{Cc}]*");

    private final ReadOptions options;
    private final Supplier<String> stem;
    private final SeriesSink sink;
    private final List<String> how;
    private final SequencedSet<ReadNote> notes;
    private final @Nullable JoinedTables joined;

    /** The names of the file's series start with the stem. */
    public FileReadContext(ReadOptions options, String stem, SeriesSink sink) {
        this(options, stem, sink, null);
    }

    /** The same for a file whose tables are not read yet, but collected to be joined with others. */
    public FileReadContext(ReadOptions options, String stem, SeriesSink sink, @Nullable JoinedTables joined) {
        this(options, () -> stem, sink, new ArrayList<>(), new LinkedHashSet<>(), joined);
    }

    private FileReadContext(
            ReadOptions options,
            Supplier<String> stem,
            SeriesSink sink,
            List<String> how,
            SequencedSet<ReadNote> notes,
            @Nullable JoinedTables joined) {
        this.joined = joined;
        this.options = options;
        this.stem = stem;
        this.sink = sink;
        this.how = how;
        this.notes = notes;
    }

    /** The context for one part of the file, such as a sheet. Its name is asked for last, and may be empty. */
    public FileReadContext part(Supplier<String> name) {
        return new FileReadContext(options, () -> join(stem.get(), name.get()), sink, how, notes, joined);
    }

    /** Hands a table over to be joined, or returns false if it is to be read now. */
    boolean collect(Table table, TablePreview head) throws IOException {
        if (joined != null) {
            joined.add(table, head, stem, this);
        }
        return joined != null;
    }

    /** How many tables have been handed over to be joined, by this file and earlier ones. */
    public int collectedTables() {
        return joined == null ? 0 : joined.size();
    }

    public ReadOptions options() {
        return options;
    }

    /** Starts a series, whose name is the stem and then the heading's own name, if that is not empty. */
    public SeriesSink.PointAppender open(Supplier<SeriesSink.SeriesHeader> heading) {
        return sink.open(new Named(stem, heading));
    }

    private record Named(Supplier<String> stem, Supplier<SeriesSink.SeriesHeader> own)
            implements Supplier<SeriesSink.SeriesHeader> {
        @Override
        public SeriesSink.SeriesHeader get() {
            SeriesSink.SeriesHeader heading = own.get();
            Map<String, String> labels = new HashMap<>();
            heading.labels().forEach((key, value) -> labels.put(printable(key), printable(value)));
            return new SeriesSink.SeriesHeader(
                    printable(join(stem.get(), heading.name())), labels, heading.kind(), heading.timed());
        }
    }

    /** Whether the file is being appended, and some stored series have this key. */
    boolean extendsSeriesUnder(String key) {
        return options.extending().test(join(stem.get(), key) + "/");
    }

    /** Starts a series under just the name that the file gives. */
    public SeriesSink.PointAppender openAsNamed(Supplier<SeriesSink.SeriesHeader> heading) {
        return sink.open(heading);
    }

    static String join(String first, String second) {
        return first.isEmpty() ? second : second.isEmpty() ? first : first + "/" + second;
    }

    /** A cell may run over several lines, and a name may not. */
    private static String printable(String text) {
        return text.chars().anyMatch(Character::isISOControl)
                ? CONTROL_CHARACTERS.matcher(text).replaceAll(" ")
                : text;
    }

    /** Returns an action that discards all series and notes added after this call, so that a reader can try again. */
    public Runnable checkpoint() {
        Runnable series = sink.checkpoint();
        int described = how.size();
        int noted = notes.size();
        int tables = collectedTables();
        return () -> {
            series.run();
            if (joined != null) {
                joined.truncate(tables);
            }
            how.subList(described, how.size()).clear();
            while (notes.size() > noted) {
                notes.removeLast();
            }
        };
    }

    /** Records how the file is read, for a dry run to show. */
    public void describe(String fact) {
        how.add(fact);
    }

    /** Records a guess or an omission that the user should hear of in any run. */
    public void note(String note) {
        note(new ReadNote(note));
    }

    /** The same with {@link ReadNote#advice advice} on the options that would change it. */
    public void note(String problem, String advice, ReadOptionHint... options) {
        note(new ReadNote(problem, advice, List.of(options)));
    }

    public void note(ReadNote note) {
        notes.add(note);
    }

    public List<String> description() {
        return List.copyOf(how);
    }

    public List<ReadNote> notes() {
        return List.copyOf(notes);
    }
}
