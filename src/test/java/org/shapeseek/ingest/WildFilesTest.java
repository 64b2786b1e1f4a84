package org.shapeseek.ingest;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.shapeseek.series.Time;
import org.shapeseek.series.TimeKind;
import org.shapeseek.testing.Queries;
import org.shapeseek.testing.Shared;

/** Sample files, where they are beside the checkout, against the figures that come with them. */
class WildFilesTest {
    /** The figures count rows where a recording is timed in seconds, and where one Parquet file has dates. */
    private static final Pattern COUNTS_ROWS = Pattern.compile("WAV|WFDB|EDF|Parquet with unsigned");

    @TestFactory
    Stream<DynamicTest> wildFiles() throws IOException {
        return eachFileOf("data/wild");
    }

    @TestFactory
    Stream<DynamicTest> trickyFiles() throws IOException {
        return eachFileOf("data/tricky");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        one_bit_flipped.tar.gz | 0 | CRC32
        hive                   | 2 | pass --join
        link.tar               | 2 | b/v: 1=
        deflate64.zip          | 1 | 399=
        xelapsed.xlsx          | 2 | worked: 2024-01-01T00:00:00=7.5
        xformula.xlsx          | 1 | "double" have no saved values
        p_warn.json            | 1 | store unreachable
        p_hist.json            | 1 | native histograms
        p_long.json            | 2 | shortened
        m2.mid                 | 1 | 48=60
        """)
    void trickyFilesWithoutFigures(String name, int series, String part) throws IOException {
        IngestResult read = IngestResult.of(new Origin.File(Shared.file("data/tricky/" + name)));
        assertEquals(series, read.series().size(), read.errors());
        assertTrue((read + read.notes()).contains(part), read + read.notes());
    }

    private static Stream<DynamicTest> eachFileOf(String folder) throws IOException {
        Path expected = Shared.file(folder + "/expected.json");
        return Queries.JSON
                .readTree(expected.toFile())
                .get("files")
                .propertyStream()
                .map(file -> dynamicTest(
                        file.getKey(), () -> check(expected.resolveSibling(file.getKey()), file.getValue())));
    }

    private static void check(Path file, JsonNode about) throws IOException {
        String[] options = about.path("options")
                .valueStream()
                .map(option -> option.asText().substring(2))
                .map(option -> option.contains("=") ? option : option + "=true")
                .toArray(String[]::new);
        IngestResult read = IngestResult.of(new Origin.File(file), options);
        if (about.has("may_refuse")
                && read.series().isEmpty()
                && read.errors().contains(about.get("may_refuse").asText())) {
            return;
        }
        String gave = file.getFileName() + " gave "
                + read.series().keySet().stream().limit(8).toList();
        assertEquals("", read.errors(), gave);

        JsonNode primary = about.get("series")
                .valueStream()
                .filter(series -> series.get("name").equals(about.get("primary")))
                .findFirst()
                .orElse(about.at("/series/0"));
        boolean timed = !COUNTS_ROWS.matcher(about.path("dialect").asText()).lookingAt();
        List<String> fitting = read.series().keySet().stream()
                .filter(name -> !about.path("binding").asBoolean(true)
                        || fits(read.series().get(name).split(" ", -1), primary, timed))
                .toList();
        assertTrue(!fitting.isEmpty(), gave + ", and none is " + primary);

        String alsoBinding = about.path("check").asText();
        if (alsoBinding.contains("series_count")) {
            assertEquals(about.get("series_count").asInt(), read.series().size(), gave);
        }
        if (alsoBinding.contains("names")) {
            String ending = "/" + primary.get("name").asText();
            assertTrue(fitting.stream().anyMatch(name -> name.endsWith(ending)), gave + ", not " + ending);
        }
    }

    private static boolean fits(String[] points, JsonNode expected, boolean timed) {
        double sum = Arrays.stream(points).mapToDouble(WildFilesTest::value).sum();
        return points.length == expected.get("points").asInt()
                && Math.abs(sum - expected.get("sum").asDouble()) < 1e-5
                && isPoint(points[0], expected.get("first"), timed)
                && isPoint(points[points.length - 1], expected.get("last"), timed);
    }

    /** A date and its midnight are the same time. A time with a zone and one without are not. */
    private static boolean isPoint(String point, JsonNode pair, boolean timed) {
        Time time = Time.parse(point.split("=", -1)[0]);
        Time expected = Time.parse(pair.get(0).asText());
        boolean sameTime =
                time.key() == expected.key() && (time.kind() == TimeKind.UTC) == (expected.kind() == TimeKind.UTC);
        return (sameTime || !timed) && Math.abs(value(point) - pair.get(1).asDouble()) < 1e-9;
    }

    private static double value(String point) {
        return Double.parseDouble(point.split("=", -1)[1]);
    }
}
