/**
 * Which samples are in this recording or array? The readers of WFDB, EDF, WAV and MATLAB files read from front to back
 * through a {@link org.shapeseek.ingest.signal.BinaryInput}, and pass each sample on as they meet it. A
 * {@link org.shapeseek.ingest.signal.Channel} times the samples in seconds. {@link org.shapeseek.ingest.signal.WavReader}
 * is the shortest to start with.
 */
@Internal
@NullMarked
package org.shapeseek.ingest.signal;

import org.jspecify.annotations.NullMarked;
import org.shapeseek.Internal;
