package org.shapeseek.cli.command;

import java.net.URI;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.shapeseek.cluster.Cluster;
import org.shapeseek.cluster.Routing;
import org.shapeseek.series.ShapeseekException;
import org.shapeseek.text.Text;
import picocli.CommandLine.Option;

/** The flags that name an index on an OpenSearch cluster. */
final class ClusterOptions {
    @Option(
            names = "--cluster",
            order = 901,
            paramLabel = "URL",
            description = "An OpenSearch cluster in place of a folder. Several nodes may be given, with commas.")
    @Nullable
    String urls;

    @Option(
            names = "--cluster-index",
            order = 902,
            paramLabel = "NAME",
            description = "The index there. Default: ${DEFAULT-VALUE}.")
    String index = "shapeseek";

    @Option(
            names = "--shards",
            order = 903,
            paramLabel = "N",
            description = "A new index's shards. Default: ${DEFAULT-VALUE}.")
    int shards = 4;

    @Option(
            names = "--replicas",
            order = 904,
            paramLabel = "N",
            description = "A new index's further copies. Default: ${DEFAULT-VALUE}.")
    int replicas = 1;

    @Option(
            names = "--route-by",
            order = 905,
            paramLabel = "PART",
            description =
                    "What picks a series' shard in a new index: name, or folder, which keeps channels together. Default: name.")
    @Nullable
    String routeBy;

    @Option(
            names = "--cluster-user",
            order = 906,
            paramLabel = "USER",
            description = "Logs in over TLS, with the password in $$SHAPESEEK_CLUSTER_PASSWORD.")
    @Nullable
    String user;

    @Option(
            names = "--cluster-ca",
            order = 907,
            paramLabel = "FILE",
            description = "The certificates to trust, in PEM form. Default: the system's.")
    @Nullable
    Path authority;

    Cluster cluster(String given) {
        String password = System.getenv("SHAPESEEK_CLUSTER_PASSWORD");
        if (user != null && password == null) {
            throw ShapeseekException.badField(
                    "cluster-user", "--cluster-user needs its password in SHAPESEEK_CLUSTER_PASSWORD");
        }
        Routing routing = switch (routeBy) {
            case null -> null;
            case "name" -> Routing.NAME;
            case "folder" -> Routing.FOLDER;
            default ->
                throw ShapeseekException.badField(
                        "route-by", "route-by must be name or folder, got " + Text.quote(routeBy));
        };
        try {
            List<URI> nodes = Arrays.stream(given.split(",", -1))
                    .map(url -> URI.create(url.strip()))
                    .toList();
            return new Cluster(
                    nodes, index, shards, replicas, user == null ? null : user + ":" + password, authority, routing);
        } catch (IllegalArgumentException e) {
            throw ShapeseekException.badField("cluster", "cluster must be URLs such as https://search.example:9200");
        }
    }
}
