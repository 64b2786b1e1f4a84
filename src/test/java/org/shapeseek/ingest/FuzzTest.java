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

    private final List<String> recordings = RecordingFiles.samples();

    FuzzTest() throws IOException {}

    @Property(tries = 5000, seed = "1")
    void onlyClearErrors(@ForAll long seed) throws IOException {
        Random random = new Random(seed);
        String text = mangle(Queries.pick(random, samples), random);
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
        expectSeriesOrClearError(input("f", text), options, text);
    }

    @Property(tries = 4000, seed = "1")
    void onlyClearErrorsFromRecordings(@ForAll long seed) throws IOException {
        Random random = new Random(seed);
        StringBuilder file = new StringBuilder(Queries.pick(random, recordings));
        for (int edits = random.nextInt(3); edits > 0; edits--) { // In place, so that later fields are still reached.
            file.setCharAt(random.nextInt(file.length()), (char) (random.nextBoolean() ? 255 : random.nextInt(64)));
        }
        String text = random.nextBoolean() ? file.toString() : mangle(file.toString(), random);
        expectSeriesOrClearError(input("f", text), ReadOptions.GUESS, text);
    }

    @Property(tries = 1000, seed = "1")
    void onlyClearErrorsFromWfdbHeaders(@ForAll long seed) throws IOException {
        String header = mangle("r 2 360 2\nd 212x2:1+1 200(5)/mV 11 0 1 0 0 I\nd 212 1\n", new Random(seed));
        InputFile record = input("r.hea", header).withCompanions(Map.of("d", input("d", "0123456789")));
        expectSeriesOrClearError(record, ReadOptions.GUESS, header);
    }

    private static String mangle(String sample, Random random) {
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
        return text.toString();
    }

    private static InputFile input(String name, String text) {
        return new InputFile(name, name, true, null, () -> new ByteArrayInputStream(text.getBytes(ISO_8859_1)));
    }

    private static void expectSeriesOrClearError(InputFile input, ReadOptions options, String text) throws IOException {
        try (SeriesSpool spool = new SeriesSpool(1 << 16, Map.of())) {
            FormatDispatcher.read(input, new FileReadContext(options, "f", spool));
            spool.preview(99)
                    .forEach(info -> assertTrue(info.from().key() <= info.to().key(), info.toString()));
        } catch (ShapeseekException | NoSeriesException | EOFException e) {
            assertFalse(e.getMessage().contains("Exception"), e.getMessage());
        } catch (RuntimeException e) {
            throw new AssertionError(text, e);
        }
    }
}
