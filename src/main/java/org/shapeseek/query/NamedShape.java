package org.shapeseek.query;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import org.shapeseek.Internal;
import org.shapeseek.field.FieldValues;
import org.shapeseek.field.RawValue;
import org.shapeseek.series.ShapeseekException;
import org.shapeseek.text.Decimals;
import org.shapeseek.text.Text;

/**
 * A name for a pattern and the options that suit it, from {@code shapes.txt}.
 *
 * @param opposite the name of its upside-down form
 * @param fields the fields of a query that it stands for, in the forms that {@link RawValue} lists
 */
@Internal
public record NamedShape(String name, String description, String opposite, Map<String, Object> fields) {
    /** A window below this is not that shape to anyone's eye. No stretch that only rises is so like a spike. */
    public static final double LEAST_SIMILARITY = 0.3;

    /** Holds the shapes, so that the file is read only by a search that needs it. */
    private static final class Loaded {
        static final List<NamedShape> ALL = load();
    }

    public static List<NamedShape> all() {
        return Loaded.ALL;
    }

    static NamedShape read(RawValue raw) {
        String typed = raw.text().strip().toLowerCase(Locale.ROOT).replaceAll("[ _]", "-");
        List<String> names = all().stream().map(NamedShape::name).toList();
        if (!names.contains(typed)) {
            throw ShapeseekException.badField(
                    raw.name(),
                    "no shape is named " + Text.quote(raw.text()) + "; did you mean " + Text.nearest(typed, names)
                            + "? The shapes are " + String.join(", ", names));
        }
        return all().get(names.indexOf(typed));
    }

    /** Those of its fields that a query with these others takes: not those that it gives itself, nor those that it leaves no use for. */
    Map<String, Object> fieldsBeside(FieldValues given) {
        Map<String, Object> own = new LinkedHashMap<>(fields);
        own.keySet().removeIf(field -> given.has(QueryFields.named(field)));
        Mode mode = given.get(QueryFields.MODE);
        // With a swing, a duration would mean something else.
        if (given.has(QueryFields.SWING) || (mode != null && mode.rules(given).similarity() == null)) {
            own.remove(QueryFields.DURATION.name());
        }
        return own;
    }

    /** Some fields in words, such as {@code pattern "1 0 1", duration 25-250}. */
    public static String describe(Map<String, Object> fields) {
        return fields.entrySet().stream()
                .map(field -> field.getKey() + " "
                        + switch (field.getValue()) {
                            case double[] numbers
                            when field.getKey().equals(QueryFields.PATTERN.name()) -> '"' + join(numbers, " ") + '"';
                            case double[] range -> join(range, "-");
                            default -> field.getValue().toString();
                        })
                .collect(Collectors.joining(", "));
    }

    private static String join(double[] numbers, String between) {
        return Arrays.stream(numbers).mapToObj(Decimals::format).collect(Collectors.joining(between));
    }

    private static List<NamedShape> load() {
        try (InputStream file = requireNonNull(NamedShape.class.getResourceAsStream("shapes.txt"))) {
            List<NamedShape> shapes = new ArrayList<>();
            for (String block : new String(file.readAllBytes(), UTF_8).split("\\R\\R", -1)) {
                List<String> lines =
                        block.lines().filter(line -> !line.startsWith("#")).toList();
                if (!lines.isEmpty()) {
                    shapes.addAll(parse(lines));
                }
            }
            return List.copyOf(shapes);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** One block of the file, as a shape and its upside-down form. */
    private static List<NamedShape> parse(List<String> lines) {
        String[] names = lines.getFirst().replaceAll("[\\[\\]]", "").split(" ", 2);
        Map<String, Object> fields = new LinkedHashMap<>();
        for (String line : lines.subList(3, lines.size())) {
            String[] parts = line.split(" = ", 2);
            fields.put(parts[0], parts[1].contains(" ") ? PatternParser.parse(parts[1]) : parts[1]);
        }
        double[] pattern = QueryFields.PATTERN.read(requireNonNull(fields.get(QueryFields.PATTERN.name())));
        BigDecimal top = BigDecimal.valueOf(Arrays.stream(pattern).max().orElseThrow());
        Map<String, Object> flipped = new LinkedHashMap<>(fields);
        flipped.put(
                QueryFields.PATTERN.name(),
                Arrays.stream(pattern)
                        .map(value -> top.subtract(BigDecimal.valueOf(value)).doubleValue())
                        .toArray());
        return List.of(
                new NamedShape(names[0], lines.get(1), names[1], Collections.unmodifiableMap(fields)),
                new NamedShape(names[1], lines.get(2), names[0], Collections.unmodifiableMap(flipped)));
    }
}
