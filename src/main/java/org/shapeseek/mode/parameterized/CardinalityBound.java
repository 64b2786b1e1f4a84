package org.shapeseek.mode.parameterized;

import java.util.List;

/** Some points of a window, ascending, that have only so many names between them, and so at most as many symbols. */
record CardinalityBound(List<Integer> points, int names) {}
