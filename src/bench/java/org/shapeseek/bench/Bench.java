package org.shapeseek.bench;

import static java.util.Objects.requireNonNullElse;

import java.nio.file.Files;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.regex.Pattern;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** What {@code tools/bench} runs. */
@Command(
        name = "tools/bench",
        description = "Prints the tables of docs/performance.md. Data and indexes are kept in target/bench.",
        footer = "%nExample:%n  tools/bench search --data walk-10,stocks --rows nearest")
public final class Bench implements Callable<Integer> {
    @Parameters(
            paramLabel = "SUITE",
            description =
                    "scale, search, similar, shapes, lengths, channels, rules, view, discovery, labelled, service, cold, resident, load, scan, watches, feed, kills, cluster, cluster-feed, routing, filters or kernels. Default: all.")
    List<String> suites = List.of(
            "scale",
            "search",
            "similar",
            "shapes",
            "lengths",
            "channels",
            "rules",
            "view",
            "discovery",
            "labelled",
            "service",
            "cold",
            "resident",
            "load",
            "scan",
            "watches",
            "feed",
            "kills",
            "cluster",
            "cluster-feed",
            "routing",
            "filters",
            "kernels");

    @Option(
            names = "--data",
            split = ",",
            description =
                    "stocks, ecg, tunes, prices or beats; or walk, short, rand, period or melody with millions of points, as in walk-100.")
    List<String> data;

    @Option(names = "--rows", description = "Only the searches whose labels match this regular expression.")
    Pattern rows = Pattern.compile("");

    @Option(
            names = "--paired",
            description =
                    "How many patterns the scans run too, or in lengths and channels how many pairs. Default: 11.")
    int paired = 11;

    @Option(
            names = "--jvm",
            description =
                    "More options for the product's JVM in search, similar, discovery and cold, as in --jvm=-XX:UseAVX=2.")
    String jvmOptions = "";

    @Option(
            names = "--march",
            description =
                    "What search, similar and discovery build the C peers for, such as x86-64-v3. Default: native.")
    String architecture = "native";

    @Option(names = "--quick", description = "In search, time fewer patterns, and compare with the C scan alone.")
    boolean quick;

    @Option(names = "--seconds", description = "How long each feed lasts. Default: 60.")
    int seconds = 60;

    @Option(names = "--kills", description = "How often kills ends a process. Default: 200.")
    int kills = 200;

    @Option(names = "--help", usageHelp = true, description = "Show this help.")
    boolean help;

    public static void main(String[] arguments) {
        System.exit(new CommandLine(new Bench()).execute(arguments));
    }

    @Override
    public Integer call() throws Exception {
        Files.createDirectories(Product.WORK);
        Product.time("", "--version"); // Any build happens now, and not within a timing.
        for (String suite : suites) {
            switch (suite) {
                case "scale" ->
                    ScaleBench.run(datasets("stocks", "ecg", "walk-10", "walk-100", "short-10", "short-100"));
                case "search" -> {
                    for (Dataset dataset :
                            datasets("walk-100", "stocks", "ecg", "rand-10", "period-10", "melody-100", "tunes")) {
                        SearchBench.run(
                                dataset, new Peers(dataset.values(), architecture), jvmOptions, rows, paired, quick);
                        dataset.forget();
                    }
                }
                case "similar" -> {
                    for (Dataset dataset : datasets("walk-20", "prices", "beats", "stocks", "rand-5")) {
                        SimilarBench.run(dataset, new Peers(dataset.values(), architecture), jvmOptions, rows, paired);
                        dataset.forget();
                    }
                }
                case "service" -> ServiceBench.throughput(datasets("walk-100").getFirst());
                case "cold" -> {
                    for (Dataset dataset : datasets("stocks")) {
                        ServiceBench.coldSearches(dataset, jvmOptions);

                        ServiceBench.firstSearches(dataset, jvmOptions);
                    }
                }
                case "resident" -> {
                    for (Dataset dataset : datasets("stocks")) {
                        ResidentBench.run(dataset, jvmOptions);
                    }
                }
                case "shapes" -> {
                    for (Dataset dataset : datasets("stocks")) {
                        ShapesBench.run(dataset, jvmOptions, paired);
                    }
                }
                case "lengths" -> {
                    for (Dataset dataset : datasets("stocks")) {
                        LengthsBench.run(dataset, rows, paired);
                    }
                }
                case "channels" -> ChannelsBench.run(datasets("ecg"), rows, paired);
                case "rules" -> {
                    for (Dataset dataset : datasets("stocks")) {
                        RulesBench.run(dataset);
                    }
                }
                case "view" -> ViewBench.run(datasets("walk-20").getFirst());
                case "discovery" -> DiscoveryBench.run(architecture, jvmOptions, rows);
                case "labelled" -> LabelledAnomaliesBench.run();
                case "load" -> LoadBench.run();
                case "scan" -> ScanBench.run();
                case "watches" -> WatchesBench.run();
                case "cluster" -> ClusterBench.run(datasets("walk-10").getFirst());
                case "feed" -> FeedBench.run(Duration.ofSeconds(seconds), rows);
                case "kills" -> FeedBench.kills(kills);
                case "cluster-feed" -> FeedBench.onCluster(Duration.ofSeconds(seconds));
                case "routing" -> ClusterChannelsBench.run();
                case "filters" -> List.of("rand", "period").forEach(FilterBench::run);
                case "kernels" -> org.openjdk.jmh.Main.main(new String[] {"KernelsBenchmark"});
                default -> throw new IllegalArgumentException("no such suite: " + suite);
            }
        }
        return 0;
    }

    private List<Dataset> datasets(String... usual) {
        return requireNonNullElse(data, List.of(usual)).stream()
                .map(Dataset::new)
                .filter(Dataset::isAvailable)
                .toList();
    }
}
