/**
 * What do other series do during a match? Start at {@link org.shapeseek.channel.ChannelComparer}. It finds each channel's
 * points by time through {@link org.shapeseek.channel.ChannelPoints}, so channels need not share their times, and may be
 * stored or come in a stream.
 */
@Internal
@NullMarked
package org.shapeseek.channel;

import org.jspecify.annotations.NullMarked;
import org.shapeseek.Internal;
