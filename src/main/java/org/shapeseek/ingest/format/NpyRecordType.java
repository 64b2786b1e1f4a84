package org.shapeseek.ingest.format;

import static java.nio.charset.StandardCharsets.UTF_32BE;
import static java.nio.charset.StandardCharsets.UTF_32LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.ByteOrder;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.shapeseek.ingest.signal.BinaryInput;
import org.shapeseek.ingest.signal.SampleType;
import org.shapeseek.ingest.table.FileReadContext;
import org.shapeseek.ingest.table.NoSeriesException;
import org.shapeseek.series.ShapeseekException;
import org.shapeseek.text.Text;

/**
 * The fields of a structured NumPy array, from a list such as {@code [('t', '<M8[D]'), ('v', '<f8', (3,))]}. Nested fields
 * and the items of a field with a shape become columns of their own.
 */
final class NpyRecordType {
    private static final int MAX_FIELDS = 10_000;
    private static final int MAX_FIELD_BYTES = 1 << 16;
    private static final int MAX_DEPTH = 16;
    private static final long NOT_A_TIME = Long.MIN_VALUE;

    private static final String QUOTED = "(?:'[^']*'|\"[^\"]*\")";

    /** A field's start, with its name, which may be paired with a title. */
    private static final Pattern NAME = Pattern.compile(" *\\((?:\\(" + QUOTED + ", *)?u?(" + QUOTED + ")\\)?, *");

    private static final Pattern TYPE = Pattern.compile("'([<>|=])([a-zA-Z])(\\d{0,5})(?:\\[(\\d{0,9})(\\w+)])?'");
    private static final Pattern LIST_START = Pattern.compile("\\[");
    private static final Pattern FIELD_END = Pattern.compile("(?:, *\\(([\\d, ]*)\\))?\\),?");
    private static final Pattern LIST_END = Pattern.compile(" *]");
    private static final Pattern DIGITS = Pattern.compile("\\d{1,9}");
    private static final Map<String, ChronoUnit> UNITS = Map.of(
            "Y", ChronoUnit.YEARS,
            "M", ChronoUnit.MONTHS,
            "W", ChronoUnit.WEEKS,
            "D", ChronoUnit.DAYS,
            "h", ChronoUnit.HOURS,
            "m", ChronoUnit.MINUTES,
            "s", ChronoUnit.SECONDS,
            "ms", ChronoUnit.MILLIS,
            "us", ChronoUnit.MICROS,
            "ns", ChronoUnit.NANOS);

    @FunctionalInterface
    private interface CellReader {
        String read(BinaryInput in) throws IOException;
    }

    private enum Content {
        NUMBER,
        TEXT,
        SKIPPED
    }

    private record Field(String name, ByteOrder order, Content content, CellReader reader) {
        Field named(String newName) {
            return new Field(newName, order, content, reader);
        }
    }

    private final String description;
    private final FileReadContext context;
    private final List<Field> fields;
    private int position;

    /** Parses the description from just after its opening bracket. */
    NpyRecordType(String description, FileReadContext context) {
        this.description = description;
        this.context = context;
        this.fields = parseList(0);
        if (names().isEmpty()) {
            throw new NoSeriesException("its array has no field of numbers");
        }
    }

    static SampleType sampleType(String code) {
        return switch (code) {
            case "f8" -> SampleType.FLOAT64;
            case "f4" -> SampleType.FLOAT32;
            case "f2" -> SampleType.FLOAT16;
            case "i8" -> SampleType.INT64;
            case "i4" -> SampleType.INT32;
            case "i2" -> SampleType.INT16;
            case "i1" -> SampleType.INT8;
            case "u8" -> SampleType.UINT64;
            case "u4" -> SampleType.UINT32;
            case "u2" -> SampleType.UINT16;
            case "u1", "b1" -> SampleType.UINT8;
            default -> throw unreadable(code);
        };
    }

    List<String> names() {
        return fields.stream()
                .filter(field -> field.content() != Content.SKIPPED)
                .map(Field::name)
                .toList();
    }

    /** Reads one record. */
    void read(BinaryInput in, NamedFieldTable.Cells cells) throws IOException {
        for (Field field : fields) {
            String text = field.reader().read(in.order(field.order()));
            if (!text.isEmpty()) {
                cells.add(field.name(), text, field.content() == Content.NUMBER);
            }
        }
    }

    private List<Field> parseList(int depth) {
        List<Field> list = new ArrayList<>();
        while (!accept(LIST_END)) {
            String quoted = expect(NAME).group(1);
            String name = quoted.substring(1, quoted.length() - 1);
            List<Field> parts = depth < MAX_DEPTH && accept(LIST_START)
                    ? parseList(depth + 1)
                    : List.of(parseType(name, expect(TYPE)));
            String shape = expect(FIELD_END).group(1);
            long items = DIGITS.matcher(shape == null ? "" : shape)
                    .results()
                    .mapToLong(axis -> Long.parseLong(axis.group()))
                    .reduce(1, (product, axis) -> Math.min(product * axis, MAX_FIELDS + 1));
            if (list.size() + items * parts.size() > MAX_FIELDS) {
                throw ShapeseekException.badInput("a structured array has at most " + Text.count(MAX_FIELDS, "field")
                        + ", the items of those with a shape included");
            }
            for (int item = 0; item < items; item++) {
                String prefix = shape == null ? name : name + "." + item;
                parts.forEach(
                        part -> list.add(part.named(part.name().isEmpty() ? prefix : prefix + "." + part.name())));
            }
        }
        return list;
    }

    /** The field is returned without its name, which is only for a note. */
    private Field parseType(String name, Matcher type) {
        boolean big = type.group(1).equals(">");
        ByteOrder order = big ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
        String kind = type.group(2);
        String code = kind + type.group(3);
        int size = Integer.parseInt("0" + type.group(3)) * (kind.equals("U") ? 4 : 1);
        if (size == 0 || size > MAX_FIELD_BYTES || kind.equals("O")) {
            throw unreadable(code);
        }
        if (kind.equals("V") || kind.equals("c") || code.equals("f16")) {
            if (!name.isEmpty()) { // Padding has no name.
                context.note("skipped " + Text.quote(name) + ", which holds bytes, complex numbers or long doubles");
            }
            return new Field("", order, Content.SKIPPED, in -> {
                in.skip(size);
                return "";
            });
        }
        if (kind.equals("S") || kind.equals("U")) {
            var charset = kind.equals("S") ? UTF_8 : big ? UTF_32BE : UTF_32LE;
            return new Field("", order, Content.TEXT, in -> new String(in.bytes(size), charset).trim());
        }
        if (code.equals("M8")) {
            ChronoUnit unit = type.group(5) == null ? null : UNITS.get(type.group(5));
            if (unit == null) {
                throw unreadable(type.group());
            }
            long step = Math.max(1, Long.parseLong("0" + type.group(4)));
            return new Field("", order, Content.TEXT, in -> time(in.int64(), step, unit));
        }
        return new Field("", order, Content.NUMBER, numberReader(code));
    }

    /** Integers keep all their digits, since they may be epochs in nanoseconds. A duration is a count of its own unit. */
    private static CellReader numberReader(String code) {
        if (code.equals("m8")) {
            return in -> {
                long duration = in.int64();
                return duration == NOT_A_TIME ? "" : Long.toString(duration);
            };
        }
        SampleType type = sampleType(code);
        return switch (type) {
            case INT64 -> in -> Long.toString(in.int64());
            case UINT64 -> in -> Long.toUnsignedString(in.int64());
            case FLOAT16, FLOAT32, FLOAT64 -> in -> Double.toString(in.read(type));
            default -> in -> Long.toString((long) in.read(type));
        };
    }

    private static String time(long count, long step, ChronoUnit unit) {
        if (count == NOT_A_TIME) {
            return "";
        }
        try {
            return (unit.isDateBased() ? DateTimeFormatter.ISO_LOCAL_DATE : DateTimeFormatter.ISO_LOCAL_DATE_TIME)
                    .format(LocalDate.EPOCH.atStartOfDay().plus(Math.multiplyExact(count, step), unit));
        } catch (DateTimeException | ArithmeticException e) {
            throw ShapeseekException.badInput("the datetime64 value " + count + " lies outside the calendar");
        }
    }

    private boolean accept(Pattern pattern) {
        Matcher matcher = pattern.matcher(description).region(position, description.length());
        boolean found = matcher.lookingAt();
        position = found ? matcher.end() : position;
        return found;
    }

    private Matcher expect(Pattern pattern) {
        Matcher matcher = pattern.matcher(description).region(position, description.length());
        if (!matcher.lookingAt()) {
            throw ShapeseekException.badInput("its list of fields makes no sense from "
                    + Text.quote(description.substring(position).strip()));
        }
        position = matcher.end();
        return matcher;
    }

    private static ShapeseekException unreadable(String code) {
        return ShapeseekException.badInput("a field must hold numbers, times or text of a fixed width, got the type "
                + Text.quote(code) + "; convert it with astype");
    }
}
