package org.shapeseek.engine;

import org.shapeseek.Internal;
import org.shapeseek.index.format.Profile;
import org.shapeseek.search.IndexView;

/** An index's sizes and configuration. */
@Internal
public record Stats(IndexView.Size size, long bytes, int format, Profile profile) {}
