package org.shapeseek.testing;

import java.util.concurrent.ThreadLocalRandom;
import net.jqwik.api.lifecycle.AroundPropertyHook;
import net.jqwik.api.lifecycle.PropagationMode;
import net.jqwik.api.lifecycle.PropertyExecutionResult;
import net.jqwik.api.lifecycle.PropertyExecutor;
import net.jqwik.api.lifecycle.PropertyLifecycleContext;

/** With {@code -Dseed=fresh} every property runs on a new seed, and with {@code -Dseed=123} on that one. */
public final class SeedOverride implements AroundPropertyHook {
    @Override
    public PropagationMode propagateTo() {
        return PropagationMode.ALL_DESCENDANTS;
    }

    @Override
    public PropertyExecutionResult aroundProperty(PropertyLifecycleContext context, PropertyExecutor property)
            throws Throwable {
        String wanted = System.getProperty("seed");
        if (wanted != null) {
            long seed = wanted.equals("fresh") ? ThreadLocalRandom.current().nextLong() : Long.parseLong(wanted);
            context.attributes().setSeed(Long.toString(seed));
        }
        return property.execute();
    }
}
