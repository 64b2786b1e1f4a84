package org.shapeseek.view;

/** The value of a step that has no stored point. */
public enum Fill {
    /** It gets no point. */
    NONE,
    /** The last value that was stored before it. */
    PREVIOUS,
    ZERO
}
