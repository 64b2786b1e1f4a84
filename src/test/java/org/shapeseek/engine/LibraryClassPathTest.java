package org.shapeseek.engine;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.DoubleStream;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.xpath.XPathFactory;
import javax.xml.xpath.XPathNodes;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.shapeseek.query.Answer;
import org.shapeseek.query.Mode;
import org.shapeseek.query.Query;
import org.shapeseek.series.Series;
import org.shapeseek.series.Time;
import org.shapeseek.testing.Processes;
import org.w3c.dom.Node;

/** A program that depends on the library gets few jars, and the supported API works with only those. */
@Tag("slow")
class LibraryClassPathTest {
    @Test
    void theSupportedApiRunsOnTheInheritedJarsAlone(@TempDir Path folder) throws Exception {
        List<String> inherited = inheritedArtifacts();
        assertEquals(List.of("jspecify", "lucene-core", "lucene-backward-codecs", "fastutil-core"), inherited);
        List<String> classPath = new ArrayList<>(List.of(location(Shapeseek.class), location(Program.class)));
        for (String artifact : inherited) {
            classPath.add(Arrays.stream(System.getProperty("java.class.path").split(File.pathSeparator))
                    .filter(jar -> Path.of(jar).getFileName().toString().matches(artifact + "-\\d.*\\.jar"))
                    .findFirst()
                    .orElseThrow());
        }
        String output = Processes.output(new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "--enable-native-access=ALL-UNNAMED",
                "-cp",
                String.join(File.pathSeparator, classPath),
                Program.class.getName(),
                folder.toString()));
        assertEquals(
                List.of(
                        "series 2",
                        "best 1",
                        "best 1",
                        "best 1",
                        "best 1",
                        "best 0",
                        "best 1",
                        "batch 1 NOT_FOUND",
                        "all 1",
                        "points [3.0, 1.0]",
                        "dates [2024-01-01]",
                        "scan 1"),
                // Lucene first logs that it runs without the vector module.
                output.lines().dropWhile(line -> !line.startsWith("series")).toList());
    }

    private static List<String> inheritedArtifacts() throws Exception {
        List<String> artifacts = new ArrayList<>();
        for (Node name : XPathFactory.newInstance()
                .newXPath()
                .evaluateExpression(
                        "/project/dependencies/dependency[not(optional='true') and not(scope='test')]/artifactId",
                        DocumentBuilderFactory.newInstance()
                                .newDocumentBuilder()
                                .parse(new File("pom.xml")),
                        XPathNodes.class)) {
            artifacts.add(name.getTextContent());
        }
        return artifacts;
    }

    private static String location(Class<?> type) throws Exception {
        return Path.of(type.getProtectionDomain().getCodeSource().getLocation().toURI())
                .toString();
    }

    /** Calls every operation of {@link Shapeseek}. */
    static final class Program {
        private Program() {}

        public static void main(String[] arguments) {
            Path folder = Path.of(arguments[0]);
            try (Shapeseek index = Shapeseek.openOrCreate(folder, "default")) {
                index.add(Series.of("oil", 2, 3, 1));
                index.append(Series.of("oil", 2, 5));
                index.add(Series.of("dated", 1)
                        .withTimes(List.of(Time.parse("2024-01-01")))
                        .withLabels(Map.of("k", "v")));
                // Long enough to be written in bulk.
                index.add(Series.of("long", new Random(1).doubles(100_000).toArray()));
                index.delete("long");
            }
            Query exact = query(Mode.EXACT).build();
            try (Shapeseek index = Shapeseek.open(folder)) {
                IO.println("series " + index.series("*", null, 10).series().size());
                for (Query.Builder query : List.of(
                        query(Mode.EXACT).horizon(1),
                        query(Mode.DELTA_GAMMA).delta(0),
                        query(Mode.NEAREST),
                        query(Mode.ALMOST).tolerance(0.1),
                        query(Mode.PARAMETERIZED).delta(0),
                        query(Mode.VALUE).delta(0))) {
                    IO.println("best "
                            + index.search(query.build()).hits().getFirst().start());
                }
                List<Answer> answers = index.search(
                        List.of(exact, Query.builder().like("missing", 0, 3).build()));
                IO.println("batch " + answers.getFirst().result().total() + " "
                        + answers.getLast().error().code().name());
                IO.println("all " + index.searchAll(exact, _ -> true));
                IO.println("points " + List.copyOf(index.points("oil", 1, 2).values()));
                IO.println("dates " + index.points("dated", 0, 1).times());
            }
            Shapeseek.scan(
                    List.of(exact),
                    DoubleStream.of(2, 3, 1, 2, 5).iterator(),
                    (hit, _) -> IO.println("scan " + hit.start()));
        }

        private static Query.Builder query(Mode mode) {
            return Query.builder().pattern(3, 1, 2).mode(mode);
        }
    }
}
