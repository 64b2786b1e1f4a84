package org.shapeseek.ingest.format;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.shapeseek.ingest.cell.DateTimeParser;
import org.shapeseek.ingest.cell.Row;
import org.shapeseek.ingest.spool.SeriesSink;
import org.shapeseek.ingest.table.FileReadContext;
import org.shapeseek.series.TimeKeys;
import org.shapeseek.series.TimeKind;
import org.shapeseek.text.Decimals;
import org.shapeseek.text.Text;

/** The {@code .ts} files of sktime and aeon: a case a line, with its dimensions and then its label between colons. */
final class SktimeFormat implements FileFormat {
    private static final Pattern MARK =
            Pattern.compile("(?im)^@(problemName|timeStamps|univariate|classLabel|targetLabel)\\h");

    @Override
    public String name() {
        return "sktime .ts";
    }

    @Override
    public boolean recognizes(SniffedInput source) {
        return source.text.contains("@") && MARK.matcher(source.text).find();
    }

    @Override
    public void read(SniffedInput source, FileReadContext context) throws IOException {
        try (TextTokenizer text = new TextTokenizer(source.reader())) {
            Set<String> set = text.declarations().stream()
                    .filter(words -> words.get(1).equalsIgnoreCase("true"))
                    .map(List::getFirst)
                    .collect(Collectors.toSet());
            String label = set.contains("@classlabel") ? "class" : set.contains("@targetlabel") ? "target" : null;
            long count = 0;
            for (String field; (field = text.field(",:(")) != null; ) {
                if (field.startsWith("#") && !text.endedLine()) {
                    text.line();
                } else if (!(field.isBlank() || field.startsWith("#")) || !text.endedLine()) {
                    new Case(text, "row" + count++, context).read(field, label);
                }
            }
        }
    }

    private static final class Case {
        private final TextTokenizer text;
        private final String name;
        private final FileReadContext context;
        private final Map<String, String> labels = new HashMap<>();
        private final DateTimeParser dates = new DateTimeParser(DateTimeParser.Order.YMD);
        private @Nullable Boolean dated;
        private int dimensions;

        Case(TextTokenizer text, String name, FileReadContext context) {
            this.text = text;
            this.name = name;
            this.context = context;
        }

        void read(String first, @Nullable String label) throws IOException {
            SeriesSink.PointAppender track = null;
            for (String field = first; ; field = next(",:(")) {
                if (track == null && label != null && text.endedLine()) {
                    labels.put(label, field.strip());
                    return;
                }
                track = track == null ? open() : track;
                if (text.ending() == '(') {
                    track.add(
                            time(next(",")),
                            text.number(next(")"), context.options().missing()));
                    next(",:");
                } else {
                    track.add(text.number(field, context.options().missing()));
                }
                if (text.endedLine()) {
                    if (label != null) {
                        throw text.error(
                                "the case does not end with a colon and its " + label + "; is the file cut short?");
                    }
                    return;
                }
                track = text.ending() == ':' ? null : track;
            }
        }

        private String next(String delimiters) throws IOException {
            if (text.endedLine()) {
                throw text.error("a pair of time and value is not closed");
            }
            return requireNonNull(text.field(delimiters));
        }

        private SeriesSink.PointAppender open() {
            int dimension = dimensions++;
            return context.open(() -> new SeriesSink.SeriesHeader(
                    dimensions == 1 ? name : name + "/dim" + dimension,
                    labels,
                    Boolean.TRUE.equals(dated) ? dates.kind() : TimeKind.NUMBER,
                    dated != null));
        }

        private long time(String field) {
            Row row = new Row();
            row.add(field);
            double number = Decimals.parse(row.text(0));
            dated = dated == null ? Boolean.valueOf(Double.isNaN(number)) : dated;
            long key = dated
                    ? dates.read(row, 0)
                    : Double.isFinite(number) ? TimeKeys.keyOf(number) : DateTimeParser.FAILED;
            if (key == DateTimeParser.FAILED) {
                throw text.error(Text.quote(field) + " is not a time like those before it");
            }
            return key;
        }
    }
}
