/**
 * Where are watches and their alerts kept? Each back end offers a {@link org.shapeseek.watch.store.DocumentStore} of small
 * documents, and {@link org.shapeseek.watch.store.StoredForm} gives each a version and a checksum.
 */
@Internal
@NullMarked
package org.shapeseek.watch.store;

import org.jspecify.annotations.NullMarked;
import org.shapeseek.Internal;
