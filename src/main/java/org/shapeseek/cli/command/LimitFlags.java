package org.shapeseek.cli.command;

import java.time.Duration;
import java.util.Locale;
import java.util.regex.Pattern;
import org.shapeseek.http.Limits;
import org.shapeseek.http.WatchSettings;
import org.shapeseek.series.ShapeseekException;
import org.shapeseek.text.Text;
import org.shapeseek.watch.Watches;
import picocli.CommandLine.Option;

/** The flags that set a server's limits. */
final class LimitFlags {
    @Option(
            names = "--max-body",
            order = 20,
            paramLabel = "BYTES",
            description = "The largest JSON body or unpacked remote write, such as 500K or 2M. Default: 16M.")
    String body = Long.toString(Limits.USUAL.body());

    @Option(
            names = "--max-upload",
            order = 21,
            paramLabel = "BYTES",
            description = "The largest uploaded file. Default: 1G.")
    String upload = Long.toString(Limits.USUAL.upload());

    @Option(
            names = "--max-depth",
            order = 22,
            paramLabel = "N",
            description = "How deep JSON may nest. Default: ${DEFAULT-VALUE}.")
    int depth = Limits.USUAL.depth();

    @Option(
            names = "--max-pattern",
            order = 23,
            paramLabel = "N",
            description = "The longest pattern. Default: what the index and the mode allow.")
    int pattern = Limits.USUAL.pattern();

    @Option(
            names = "--max-batch",
            order = 24,
            paramLabel = "N",
            description = "The most queries in a batch. Default: ${DEFAULT-VALUE}.")
    int batch = Limits.USUAL.batch();

    @Option(
            names = "--timeout-ms",
            order = 25,
            paramLabel = "MS",
            description = "The longest that a search or a batch may run. Default: ${DEFAULT-VALUE}.")
    long millis = Limits.USUAL.time().toMillis();

    @Option(
            names = "--max-searches",
            order = 26,
            paramLabel = "N",
            description = "The most searches at once; half may be long. Default: ${DEFAULT-VALUE}.")
    int searches = Limits.USUAL.searches();

    @Option(
            names = "--max-writes",
            order = 27,
            paramLabel = "N",
            description = "The most changes at once. Default: ${DEFAULT-VALUE}.")
    int writes = Limits.USUAL.writes();

    @Option(
            names = "--client-timeout-ms",
            order = 28,
            paramLabel = "MS",
            description = "The longest that a client may pause while it sends or reads. Default: ${DEFAULT-VALUE}.")
    long clientMillis = Limits.USUAL.clientTime().toMillis();

    @Option(
            names = "--discovery-timeout-ms",
            order = 29,
            paramLabel = "MS",
            description = "The longest that a request for anomalies or motifs may run. Default: ${DEFAULT-VALUE}.")
    long discoveryMillis = Limits.USUAL.discoveryTime().toMillis();

    @Option(
            names = "--max-series",
            order = 30,
            paramLabel = "N",
            description = "Clients can create no series once the index has this many. Default: ${DEFAULT-VALUE}.")
    long series = Limits.USUAL.series();

    @Option(
            names = "--max-watches",
            order = 31,
            paramLabel = "N",
            description = "Past so many watches, clients can create no more. Default: ${DEFAULT-VALUE}.")
    int watches = WatchSettings.USUAL.maxWatches();

    int watches() {
        return (int) within("max-watches", watches, Watches.MAX_WATCHES);
    }

    Limits limits() {
        return new Limits(
                within("max-body", bytes("max-body", body), 1 << 30),
                within("max-upload", bytes("max-upload", upload), 1L << 50),
                (int) within("max-depth", depth, 1000),
                (int) within("max-pattern", pattern, Limits.USUAL.pattern()),
                (int) within("max-batch", batch, 1_000_000),
                Duration.ofMillis(within("timeout-ms", millis, Integer.MAX_VALUE)),
                (int) within("max-searches", searches, 10_000),
                (int) within("max-writes", writes, 10_000),
                Duration.ofMillis(within("client-timeout-ms", clientMillis, Integer.MAX_VALUE)),
                Limits.USUAL.memory(),
                Duration.ofMillis(within("discovery-timeout-ms", discoveryMillis, Integer.MAX_VALUE)),
                within("max-series", series, 1L << 50));
    }

    private static long bytes(String flag, String text) {
        java.util.regex.Matcher size =
                Pattern.compile("(\\d{1,15})|(\\d{1,6}) ?([KMG])I?B?").matcher(text.toUpperCase(Locale.ROOT));
        if (!size.matches()) {
            throw ShapeseekException.badField(
                    flag, flag + " must be a number of bytes, such as 500K, 16M or 1G, got " + Text.quote(text));
        }
        return size.group(1) != null
                ? Long.parseLong(size.group(1))
                : Long.parseLong(size.group(2)) << (10 * " KMG".indexOf(size.group(3)));
    }

    private static long within(String flag, long value, long most) {
        if (value < 1 || value > most) {
            throw ShapeseekException.badField(flag, flag + " must be from 1 to " + most + ", got " + value);
        }
        return value;
    }
}
