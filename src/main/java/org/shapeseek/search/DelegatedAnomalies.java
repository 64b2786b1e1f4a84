package org.shapeseek.search;

import java.util.List;
import org.shapeseek.query.Anomaly;

/**
 * What the shards of a cluster have done with some series, each of which is compared only with itself.
 *
 * @param anomalies the greatest of those that they searched
 * @param left the names of those that they did not search
 */
public record DelegatedAnomalies(List<Anomaly> anomalies, List<String> left) {}
