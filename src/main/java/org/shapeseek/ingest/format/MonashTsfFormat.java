package org.shapeseek.ingest.format;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.time.DateTimeException;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.shapeseek.ingest.cell.DateTimeParser;
import org.shapeseek.ingest.cell.Row;
import org.shapeseek.ingest.spool.SeriesSink;
import org.shapeseek.ingest.table.FileReadContext;
import org.shapeseek.series.ShapeseekException;
import org.shapeseek.series.Time;
import org.shapeseek.series.TimeKind;
import org.shapeseek.text.Text;

/** The Monash forecasting archive's files: a series a line, after its attributes. */
final class MonashTsfFormat implements FileFormat {
    private static final Pattern MARK = Pattern.compile("(?im)^@attribute\\h+\\S+\\h+(string|date|numeric)\\h*$");
    private static final Pattern FREQUENCY = Pattern.compile("(?:(\\d{1,6})_)?(.*)");

    /** The time from one point to the next. */
    private record Step(long amount, ChronoUnit unit) {}

    @Override
    public String name() {
        return "Monash .tsf";
    }

    @Override
    public boolean recognizes(SniffedInput source) {
        return source.input.suffix().equals("tsf")
                || (source.text.contains("@attribute series_name")
                        && MARK.matcher(source.text).find());
    }

    @Override
    public void read(SniffedInput source, FileReadContext context) throws IOException {
        try (TextTokenizer text = new TextTokenizer(source.reader())) {
            List<List<String>> declarations = text.declarations();
            List<List<String>> attributes = declarations.stream()
                    .filter(words -> words.getFirst().equals("@attribute"))
                    .toList();
            Step step = declarations.stream()
                    .filter(words -> words.getFirst().equals("@frequency"))
                    .findFirst()
                    .map(words -> step(words.get(1)))
                    .orElse(null);
            if (step == null) {
                context.note("it gives no known frequency, so its points are numbered");
            }
            long count = 0;
            for (String field; (field = text.field(attributes.isEmpty() ? "," : ":")) != null; ) {
                if (field.startsWith("#") && !text.endedLine()) {
                    text.line();
                } else if (!(field.isBlank() || field.startsWith("#")) || !text.endedLine()) {
                    readSeries(text, field, attributes, step, "row" + count++, context);
                }
            }
        }
    }

    private static @Nullable Step step(String frequency) {
        java.util.regex.Matcher parts = FREQUENCY.matcher(frequency.toLowerCase(Locale.ROOT));
        long count = parts.matches() && parts.group(1) != null ? Long.parseLong(parts.group(1)) : 1;
        return switch (parts.group(2)) {
            case "yearly" -> new Step(count, ChronoUnit.YEARS);
            case "quarterly" -> new Step(3 * count, ChronoUnit.MONTHS);
            case "monthly" -> new Step(count, ChronoUnit.MONTHS);
            case "weekly" -> new Step(count, ChronoUnit.WEEKS);
            case "daily", "days" -> new Step(count, ChronoUnit.DAYS);
            case "hourly", "hours" -> new Step(count, ChronoUnit.HOURS);
            case "half_hourly" -> new Step(30 * count, ChronoUnit.MINUTES);
            case "minutely", "minutes" -> new Step(count, ChronoUnit.MINUTES);
            case "secondly", "seconds" -> new Step(count, ChronoUnit.SECONDS);
            default -> null;
        };
    }

    private static void readSeries(
            TextTokenizer text,
            String first,
            List<List<String>> attributes,
            @Nullable Step step,
            String row,
            FileReadContext context)
            throws IOException {
        Map<String, String> labels = new HashMap<>();
        String field = first;
        LocalDateTime start = null;
        for (int i = 0; i < attributes.size(); i++) {
            if (text.endedLine()) {
                throw text.error("a series has " + Text.count(attributes.size(), "attribute")
                        + " and then its values, parted by colons");
            }
            if (attributes.get(i).getLast().equals("date")) {
                start = start(text, field);
            } else {
                labels.put(attributes.get(i).get(1), field);
            }
            field = requireNonNull(text.field(i + 1 < attributes.size() ? ":" : ","));
        }
        String name = requireNonNullElse(labels.remove("series_name"), row);
        boolean timed = start != null && step != null;
        SeriesSink.PointAppender track = context.open(
                () -> new SeriesSink.SeriesHeader(name, labels, timed ? TimeKind.LOCAL : TimeKind.NUMBER, timed));
        while (true) {
            double value = text.number(field, context.options().missing());
            if (start != null && step != null) {
                track.add(time(text, start, step, track.rows()), value);
            } else {
                track.add(value);
            }
            if (text.endedLine()) {
                return;
            }
            field = requireNonNull(text.field(","));
        }
    }

    private static LocalDateTime start(TextTokenizer text, String field) {
        Row row = new Row();
        row.add(field);
        long key = new DateTimeParser(DateTimeParser.Order.YMD).read(row, 0);
        if (key == DateTimeParser.FAILED) {
            throw text.error(Text.quote(field) + " is not a time such as 2010-07-01 00-30-00");
        }
        return LocalDateTime.ofInstant(new Time(TimeKind.UTC, key).toInstant(), ZoneOffset.UTC);
    }

    private static long time(TextTokenizer text, LocalDateTime start, Step step, long steps) {
        try {
            return Time.of(start.plus(steps * step.amount(), step.unit())).key();
        } catch (DateTimeException | ShapeseekException e) {
            throw text.error("its times run past the year 9999");
        }
    }
}
