package org.shapeseek.http;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.shapeseek.delivery.Pace;
import org.shapeseek.delivery.PageLinks;
import org.shapeseek.delivery.Target;
import org.shapeseek.watch.Watches;

/**
 * How a server treats watches.
 *
 * @param maxWatches past this many, clients can create no more
 * @param links null for links to the address on which the server listens
 */
public record WatchSettings(
        int maxWatches, List<Target> targets, @Nullable PageLinks links, Pace pace) {
    public static final WatchSettings USUAL = new WatchSettings(Watches.MAX_WATCHES, List.of(), null, Pace.USUAL);

    List<String> targetNames() {
        return targets.stream().map(Target::name).toList();
    }
}
