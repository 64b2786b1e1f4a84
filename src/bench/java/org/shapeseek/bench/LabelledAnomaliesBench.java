package org.shapeseek.bench;

import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.lucene.util.IOUtils;
import org.shapeseek.concurrent.Cancellation;
import org.shapeseek.engine.Engine;
import org.shapeseek.query.Anomaly;
import org.shapeseek.query.DiscoverySpec;
import org.shapeseek.series.Series;

/** How often the first anomaly is the labelled one, in a part of the UCR Anomaly Archive. */
final class LabelledAnomaliesBench {
    private static final int SLACK = 100;

    private static final Path ARCHIVE = Path.of("..", "shared", "data", "ucr-anomalies.zip");

    private LabelledAnomaliesBench() {}

    static void run() throws IOException {
        if (!Files.exists(ARCHIVE)) {
            System.out.println("\nSkipped labelled: " + ARCHIVE + " is not here.");
            return;
        }
        Path folder = Product.WORK.resolve("labelled.index");
        IOUtils.rm(folder);
        try (FileSystem zip = FileSystems.newFileSystem(ARCHIVE);
                Stream<Path> listed = Files.list(zip.getPath("/"));
                Engine engine = Engine.openOrCreate(folder)) {
            List<Path> files = listed.sorted().toList();
            int found = 0;
            for (Path file : files) {
                found += isFound(engine, file) ? 1 : 0;
            }
            Report.table("First anomalies within " + SLACK + " points of the labelled one", "series", "found");
            Report.row(files.size(), found);
        }
    }

    /** A file's name ends in the last normal point, and the first and last of the anomaly. */
    private static boolean isFound(Engine engine, Path file) throws IOException {
        String name = file.getFileName().toString();
        int[] marks = Stream.of(
                        name.replaceAll(".*_(\\d+_\\d+_\\d+)\\.txt", "$1").split("_", -1))
                .mapToInt(Integer::parseInt)
                .toArray();
        double[] values = Pattern.compile("\\s+")
                .splitAsStream(Files.readString(file).strip())
                .mapToDouble(Double::parseDouble)
                .toArray();
        engine.add(Series.of(name, values));
        DiscoverySpec spec =
                DiscoverySpec.read(DiscoverySpec.Kind.ANOMALIES, Map.of("series", name, "from", marks[0], "limit", 1));
        Anomaly.Window first = engine.anomalies(spec, Cancellation.NONE, _ -> {})
                .anomalies()
                .getFirst()
                .window();
        long middle = first.start() + first.length() / 2;
        return middle >= marks[1] - SLACK && middle <= marks[2] + SLACK;
    }
}
