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
    /** The system's Python comes first, since that is where a distribution installs NumPy and SciPy. */
    private static final String PYTHON =
            Files.isExecutable(Path.of("/usr/bin/python3")) ? "/usr/bin/python3" : "python3";

    static final Path SOURCES = Path.of("..", "shared", "peers");
    private static final Path SCAN = Product.WORK.resolve("scan");
    private static final Path SIMILAR = Product.WORK.resolve("similar");
    static final Path VALUES = Product.WORK.resolve("values.f64");
    private static final Path PATTERNS = Product.WORK.resolve("patterns.txt");

    /** One pattern's time, and its number of matches or least distance. */
    record Timing(double millis, long result) {}

    private final boolean compiled;

    /** One pattern's time, and the distance and start of its nearest window. */
    record Nearest(double millis, double distance, int start) {}

    /** @param architecture the compiler's {@code -march} */
    Peers(double[] values, String architecture) throws IOException, InterruptedException {
        compiled = Files.exists(SOURCES) && compile(SCAN, architecture) && compile(SIMILAR, architecture);
        if (!compiled) {
            System.out.println("The C scans and MASS are skipped: they need " + SOURCES + " and cc.");
            return;
        }
        write(values);
    }

    /** Puts the values where the peers read them. */
    static void write(double[] values) throws IOException {
        try (OutputStream out = Files.newOutputStream(VALUES)) {
            for (int from = 0; from < values.length; from += 1 << 16) {
                int length = Math.min(1 << 16, values.length - from);
                ByteBuffer bytes = ByteBuffer.allocate(length * Double.BYTES).order(ByteOrder.LITTLE_ENDIAN);
                bytes.asDoubleBuffer().put(values, from, length);
                out.write(bytes.array());
            }
        }
    }

    static boolean compile(Path program, String architecture, String... flags) throws InterruptedException {
        Path source = SOURCES.resolve(program.getFileName() + ".c");
        Stream<String> command =
                Stream.of("cc", "-O3", "-march=" + architecture, "-o", program.toString(), source.toString(), "-lm");
        return succeeds(Stream.concat(command, Stream.of(flags)).toArray(String[]::new));
    }

    /** What the C search by correlation finds for these queries, with a warp of so many points. */
    List<Nearest> similar(List<ObjectNode> queries, int warp) throws IOException, InterruptedException {
        List<String> command =
                List.of(SIMILAR.toString(), VALUES.toString(), PATTERNS.toString(), String.valueOf(warp));
        return !compiled
                ? List.of()
                : lines(queries, command)
                        .map(words -> new Nearest(
                                Double.parseDouble(words[0]), Double.parseDouble(words[1]), Integer.parseInt(words[2])))
                        .toList();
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
        return compiled && succeeds(PYTHON, "-c", "import numpy, scipy")
                ? run(
                        queries,
                        List.of(PYTHON, SOURCES.resolve("mass.py").toString(), VALUES.toString(), PATTERNS.toString()))
                : List.of();
    }

    private static List<Timing> run(List<ObjectNode> queries, List<String> command)
            throws IOException, InterruptedException {
        return lines(queries, command)
                .map(words -> new Timing(Double.parseDouble(words[0]), Long.parseLong(words[1])))
                .toList();
    }

    private static Stream<String[]> lines(List<ObjectNode> queries, List<String> command)
            throws IOException, InterruptedException {
        Files.write(
                PATTERNS,
                queries.stream()
                        .map(query -> query.get("pattern").toString().replaceAll("[\\[\\],]", " "))
                        .toList());
        return Product.output(new ProcessBuilder(command).redirectError(ProcessBuilder.Redirect.DISCARD)).stream()
                .map(line -> line.split(" ", -1));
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
