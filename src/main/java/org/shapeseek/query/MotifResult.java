package org.shapeseek.query;

import java.util.List;

/**
 * The answer to a request for motifs.
 *
 * @param duration how many points each member has, as given or as picked from the data
 * @param motifs from the one with the closest pair down
 * @param tookMs the engine's whole time, in milliseconds
 * @param notes what the user should know, such as how the duration was picked
 */
public record MotifResult(int duration, List<Motif> motifs, double tookMs, List<String> notes) {}
