package org.shapeseek.bench;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** The C scans and MASS, where {@code ../shared/peers} has them and this machine can run them. */
final class Peers {
    private static final Path SOURCES = Path.of("..", "shared", "peers");
    private static final Path SCAN = Product.WORK.resolve("scan");
    private static final Path VALUES = Product.WORK.resolve("values.f64");
    private static final Path PATTERNS = Product.WORK.resolve("patterns.txt");

    /** One pattern's time, and its number of matches or least distance. */
    record Timing(double millis, long result) {}

    private final boolean compiled;

    Peers(double[] values) throws IOException, InterruptedException {
        compiled = Files.exists(SOURCES)
                && succeeds(
                        "cc",
                        "-O3",
                        "-march=native",
                        "-o",
                        SCAN.toString(),
                        SOURCES.resolve("scan.c").toString());
        if (!compiled) {
            System.out.println("The C scans and MASS are skipped: they need " + SOURCES + " and cc.");
            return;
        }
        try (OutputStream out = Files.newOutputStream(VALUES)) {
            for (int from = 0; from < values.length; from += 1 << 16) {
                int length = Math.min(1 << 16, values.length - from);
                ByteBuffer bytes = ByteBuffer.allocate(length * Double.BYTES).order(ByteOrder.LITTLE_ENDIAN);
                bytes.asDoubleBuffer().put(values, from, length);
                out.write(bytes.array());
            }
        }
    }

    /** The C scan's timings of these queries, or none where it has no such mode. */
    List<Timing> scan(List<ObjectNode> queries) throws IOException, InterruptedException {
        JsonNode query = queries.getFirst();
        if (!compiled || query.get("mode").asText().equals("parameterized")) {
            return List.of();
        }
        Stream<String> options = Stream.of("mode", "delta", "gamma", "tolerance")
                .filter(query::has)
                .map(field -> query.get(field).asText());
        return run(
                queries,
                Stream.concat(Stream.of(SCAN, VALUES, PATTERNS).map(Path::toString), options)
                        .toList());
    }

    /** MASS's timings, or none without NumPy and SciPy. It ranks by another distance, so only its time compares. */
    List<Timing> mass(List<ObjectNode> queries) throws IOException, InterruptedException {
        return compiled && succeeds("python3", "-c", "import numpy, scipy")
                ? run(
                        queries,
                        List.of(
                                "python3",
                                SOURCES.resolve("mass.py").toString(),
                                VALUES.toString(),
                                PATTERNS.toString()))
                : List.of();
    }

    private static List<Timing> run(List<ObjectNode> queries, List<String> command)
            throws IOException, InterruptedException {
        Files.write(
                PATTERNS,
                queries.stream()
                        .map(query -> query.get("pattern").toString().replaceAll("[\\[\\],]", " "))
                        .toList());
        return Product.output(new ProcessBuilder(command).redirectError(ProcessBuilder.Redirect.DISCARD)).stream()
                .map(line -> line.split(" ", -1))
                .map(words -> new Timing(Double.parseDouble(words[0]), Long.parseLong(words[1])))
                .toList();
    }

    private static boolean succeeds(String... command) throws InterruptedException {
        try {
            return new ProcessBuilder(command)
                            .redirectError(ProcessBuilder.Redirect.DISCARD)
                            .start()
                            .waitFor()
                    == 0;
        } catch (IOException e) {
            return false;
        }
    }
}
