package org.shapeseek.match;

/** How equal values rank. The supported API's {@code Ties} has the same constants. */
public enum TieRule {
    EQUAL,
    POSITION,
    ANY
}
