package org.shapeseek.query;

import java.util.List;

/**
 * The answer to a request for anomalies.
 *
 * @param anomalies the greatest, by score
 * @param tookMs the engine's whole time, in milliseconds
 * @param notes what the user should know
 */
public record AnomalyResult(List<Anomaly> anomalies, double tookMs, List<String> notes) {}
