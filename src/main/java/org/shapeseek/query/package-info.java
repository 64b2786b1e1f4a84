/**
 * What was asked, and what came back? Build a {@link org.shapeseek.query.Query}, and read a
 * {@link org.shapeseek.query.SearchResult}. The command line and HTTP use these same classes.
 * Inside, {@code QueryFields} declares the fields, and a {@code SearchSpec} holds those of one query.
 */
@NullMarked
package org.shapeseek.query;

import org.jspecify.annotations.NullMarked;
