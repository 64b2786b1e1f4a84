package org.shapeseek.engine;

import org.shapeseek.index.Profile;
import org.shapeseek.search.View;
import org.shapeseek.series.Internal;

/** An index's sizes and configuration. */
@Internal
public record Stats(View.Size size, long bytes, int format, Profile profile) {}
