package org.shapeseek.match;

import java.util.List;

/** Some points of a window, ascending, that have only so many names between them, and so at most as many symbols. */
public record Crowd(List<Integer> points, int names) {}
