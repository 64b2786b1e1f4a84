package org.shapeseek.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.lucene.util.IOUtils;

/** A repeated command, which a resident process runs, against a cold one. */
final class ResidentBench {
    private static final int PAIRS = 11;

    /** About as long as a person takes to read an answer. The resident warms up meanwhile. */
    private static final Duration READING = Duration.ofSeconds(5);

    private static final List<String> SEARCHES =
            List.of("--like AAPL/Close --last 60", "--like AAPL/Close --last 60 --mode correlation");

    private ResidentBench() {}

    static void run(Dataset data, String jvmOptions) throws IOException, InterruptedException {
        data.values();
        Report.table(
                "A repeated search of " + data.name + " from the command line",
                "search",
                "cold s",
                "starting s",
                "second s",
                "repeated s",
                "repeated / cold");
        for (String search : SEARCHES) {
            Object[] words = Stream.concat(
                            Stream.of(("search " + search).split(" ", -1)), Stream.of("--index=" + data.index))
                    .toArray();
            Path sockets = Files.createTempDirectory("shapeseek-bench-");
            try {
                double starting = Product.timeWithResident(sockets, jvmOptions, words);
                Thread.sleep(READING);
                double[] cold = new double[PAIRS];
                double[] repeated = new double[PAIRS];
                for (int pair = 0; pair < PAIRS; pair++) {
                    repeated[pair] = Product.timeWithResident(sockets, jvmOptions, words);
                    cold[pair] = Product.timeWith(jvmOptions, words);
                }
                Report.row(
                        search,
                        Report.median(Arrays.stream(cold)),
                        starting,
                        repeated[0],
                        Report.median(Arrays.stream(repeated)),
                        Report.median(IntStream.range(0, PAIRS).mapToDouble(pair -> repeated[pair] / cold[pair])));
            } finally {
                Product.timeWithResident(sockets, "", "resident", "stop");
                IOUtils.rm(sockets);
            }
        }
    }
}
