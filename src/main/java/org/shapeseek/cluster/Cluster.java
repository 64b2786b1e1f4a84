package org.shapeseek.cluster;

import java.net.URI;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.shapeseek.series.ShapeseekException;
import org.shapeseek.text.Text;

/**
 * An index on a cluster, and how to reach it.
 *
 * @param nodes the URLs of one or more nodes, which are tried in turn
 * @param shards how many shards a new index has
 * @param replicas how many more copies of each
 * @param login {@code user:password}, or null
 * @param authority a PEM file of the certificates to trust, or null for the system's
 * @param routing the routing that the index must have, or null for any, which is by name for a new one
 */
public record Cluster(
        List<URI> nodes,
        String index,
        int shards,
        int replicas,
        @Nullable String login,
        @Nullable Path authority,
        @Nullable Routing routing) {
    public Cluster(
            List<URI> nodes, String index, int shards, int replicas, @Nullable String login, @Nullable Path authority) {
        this(nodes, index, shards, replicas, login, authority, null);
    }

    /** The same place, for an index with this routing. */
    public Cluster routedBy(Routing wanted) {
        return new Cluster(nodes, index, shards, replicas, login, authority, wanted);
    }

    public Cluster {
        for (URI node : nodes) {
            if (node.getHost() == null
                    || node.getUserInfo() != null
                    || !Set.of("http", "https").contains(String.valueOf(node.getScheme()))) {
                throw ShapeseekException.badField(
                        "cluster",
                        "cluster must be URLs such as https://search.example:9200, with no user or password in them");
            }
            if (login != null && !node.getScheme().equals("https")) {
                throw ShapeseekException.badField(
                        "cluster", "a password is only sent over TLS; use https in place of " + node);
            }
        }
        if (!index.matches("[a-z0-9][a-z0-9._-]{0,200}")) {
            throw ShapeseekException.badField(
                    "cluster-index",
                    "cluster-index must be lower-case letters, digits, dots and dashes, got " + Text.quote(index));
        }
        if (shards < 1 || replicas < 0) {
            throw ShapeseekException.badField(
                    "shards", "shards must be 1 or more and replicas 0 or more, got " + shards + " and " + replicas);
        }
    }

    @Override
    public String toString() {
        return nodes.getFirst() + "/" + index; // Never the login.
    }
}
