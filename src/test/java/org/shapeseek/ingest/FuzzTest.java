package org.shapeseek.ingest;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.shapeseek.ingest.format.FormatDispatcher;
import org.shapeseek.ingest.format.InputFile;
import org.shapeseek.ingest.spool.SeriesSpool;
import org.shapeseek.ingest.table.FileReadContext;
import org.shapeseek.ingest.table.NoSeriesException;
import org.shapeseek.ingest.table.ReadOptions;
import org.shapeseek.series.ShapeseekException;
import org.shapeseek.testing.Queries;

/** Mangled files give series or a clear error, and never an exception that was not meant. */
class FuzzTest {
    private static final String TELLING = ",;\t \n\"#:-./0159eM[]{}()@T";

    /** A file of every kind that the project parses itself, with a character for each byte. */
    private final List<String> samples = Stream.concat(
                    CasesTest.cases().stream().map(one -> new String(one.text().getBytes(UTF_8), ISO_8859_1)),
                    Stream.of(
                            new String(BinaryFiles.npy("3, 2", false, 1, 2, 3, 4, 5, 6), ISO_8859_1),
                            "series,time,value,labels\na,2024-01-01,1,\"{\"\"k\"\":\"\"v\"\"}\"\nb,5,2,\n"))
            .toList();

    FuzzTest() throws IOException {}

    @Property(tries = 5000, seed = "1")
    void onlyClearErrors(@ForAll long seed) throws IOException {
        Random random = new Random(seed);
        String sample = Queries.pick(random, samples);
        StringBuilder text = new StringBuilder(sample);
        for (int edits = 1 + random.nextInt(4); edits > 0 && !text.isEmpty(); edits--) {
            int at = random.nextInt(text.length());
            char other = random.nextInt(5) == 0
                    ? (char) random.nextInt(256)
                    : TELLING.charAt(random.nextInt(TELLING.length()));
            switch (random.nextInt(5)) {
                case 0 -> text.setCharAt(at, other);
                case 1 -> text.insert(at, other);
                case 2 -> text.delete(at, at + 1 + random.nextInt(12));
                case 3 -> text.insert(at, sample, 0, random.nextInt(sample.length()));
                default -> text.setLength(at);
            }
        }
        ReadOptions options = ReadOptions.parse(Queries.pick(
                random,
                List.of(
                        Map.of(),
                        Map.of(),
                        Map.of(),
                        Map.of("layout", List.of("rows")),
                        Map.of("header", List.of("2")),
                        Map.of("time", List.of("1,2")),
                        Map.of("key", List.of("1")),
                        Map.of("time-format", List.of("epoch-s")))));
        InputFile input = new InputFile(
                "f",
                "f",
                true,
                null,
                () -> new ByteArrayInputStream(text.toString().getBytes(ISO_8859_1)));
        try (SeriesSpool spool = new SeriesSpool(1 << 16, Map.of())) {
            FormatDispatcher.read(input, new FileReadContext(options, "f", spool));
            spool.preview(99)
                    .forEach(info -> assertTrue(info.from().key() <= info.to().key(), info.toString()));
        } catch (ShapeseekException | NoSeriesException | EOFException e) {
            assertFalse(e.getMessage().contains("Exception"), e.getMessage());
        } catch (RuntimeException e) {
            throw new AssertionError(text.toString(), e);
        }
    }
}
