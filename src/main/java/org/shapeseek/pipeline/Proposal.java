package org.shapeseek.pipeline;

import org.shapeseek.sweep.WindowSet;

/**
 * The starts in a block that postings put forward.
 *
 * @param allMatch whether each is known to match at distance 0
 */
public record Proposal(WindowSet starts, boolean allMatch) {}
