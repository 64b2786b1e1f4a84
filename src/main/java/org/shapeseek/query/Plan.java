package org.shapeseek.query;

/**
 * The work that a search did.
 *
 * @param strategy what ran: {@link Strategy#POSTINGS} or {@link Strategy#SWEEP}
 * @param windows how many windows were searched
 * @param candidates how many of them the postings, or the sweep's filters, put forward to be verified
 * @param grams how many different grams' postings were read
 * @param postings how many postings those grams have
 * @param kernels {@code vector} or {@code scalar}
 */
public record Plan(Strategy strategy, long windows, long candidates, int grams, long postings, String kernels) {}
