/**
 * What do a client and a shard of a cluster say to each other? A {@link org.shapeseek.shard.Call} is a question that each
 * shard answers from its own {@link org.shapeseek.search.IndexView}. A {@link org.shapeseek.shard.SeriesManifest} says which chunks
 * make up a series, and is what makes a change atomic where documents are only written one by one.
 */
@Internal
@NullMarked
package org.shapeseek.shard;

import org.jspecify.annotations.NullMarked;
import org.shapeseek.Internal;
