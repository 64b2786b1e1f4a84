package org.shapeseek.delivery;

import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.shapeseek.watch.Watches;

/** Delivers an index's alerts to the operator's targets, until it is closed. */
public final class Deliveries implements AutoCloseable {

    private final List<Courier> couriers;

    /** @param leads whether this server is now the one that delivers */
    public Deliveries(
            Watches watches,
            BooleanSupplier leads,
            List<Target> targets,
            PageLinks links,
            Pace pace,
            DeliveryCounts counts,
            Consumer<String> log) {
        Courier.Shared shared = new Courier.Shared(watches, leads, new Messages(links), pace, counts, log);
        couriers = targets.stream().map(target -> new Courier(target, shared)).toList();
    }

    @Override
    public void close() {
        couriers.forEach(Courier::stop);
        couriers.forEach(Courier::close);
    }
}
