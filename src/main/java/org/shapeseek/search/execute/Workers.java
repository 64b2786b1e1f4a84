package org.shapeseek.search.execute;

import org.apache.lucene.search.TaskExecutor;
import org.shapeseek.sweep.Kernels;

/**
 * What searches run on.
 *
 * @param threads the most threads that one search uses, its own included
 */
public record Workers(Kernels kernels, TaskExecutor tasks, int threads) {}
