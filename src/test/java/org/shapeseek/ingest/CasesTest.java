package org.shapeseek.ingest;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The small files in {@code cases.txt}, each with what it must give. */
class CasesTest {
    /** One case. */
    record Case(String title, String file, List<String> options, String text, List<String> expected) {
        @Override
        public String toString() {
            return title;
        }
    }

    static List<Case> cases() throws IOException {
        try (InputStream in = CasesTest.class.getResourceAsStream("cases.txt")) {
            return Arrays.stream(new String(in.readAllBytes(), UTF_8).split("(?m)^== ", -1))
                    .skip(1)
                    .map(CasesTest::parse)
                    .toList();
        }
    }

    private static Case parse(String block) {
        List<String> lines = block.strip().lines().toList();
        List<String> title = List.of(lines.getFirst().split(" --", -1));
        String file =
                title.getFirst().matches("\\S+\\.\\w+: .*") ? title.getFirst().split(":", -1)[0] : "f.csv";
        Map<Boolean, List<String>> parts =
                lines.stream().skip(1).collect(Collectors.partitioningBy(line -> line.startsWith("=> ")));
        return new Case(
                lines.getFirst(),
                file,
                title.subList(1, title.size()),
                String.join("\n", parts.get(false)).replace("⇥", "\t") + "\n",
                parts.get(true).stream().map(line -> line.substring(3)).toList());
    }

    @ParameterizedTest
    @MethodSource("cases")
    void givesWhatItMust(Case one) throws IOException {
        IngestResult read = IngestResult.of(
                one.file(), one.text().getBytes(UTF_8), one.options().toArray(String[]::new));
        List<String> series = new ArrayList<>();
        for (String line : one.expected()) {
            if (line.startsWith("error: ")) {
                assertTrue(
                        read.errors().contains(line.substring(7))
                                && read.series().isEmpty(),
                        one + " gave " + read);
            } else if (line.startsWith("note: ")) {
                assertTrue(read.notes().contains(line.substring(6)), one + " noted " + read.notes());
            } else if (line.startsWith("labels: ")) {
                assertEquals(
                        line.substring(8),
                        read.labels().values().iterator().next().toString(),
                        one.title());
            } else {
                series.add(line);
            }
        }
        if (!one.expected().getFirst().startsWith("error: ")) {
            assertEquals(String.join("; ", series), read.toString(), one.title());
        }
    }
}
