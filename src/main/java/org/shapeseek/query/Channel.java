package org.shapeseek.query;

import java.util.HashMap;
import java.util.Map;

/**
 * Another series that must do something during a match, for {@link Query.Builder#with(Channel)}. It is immutable.
 *
 * {@snippet :
 * Channel rising = Channel.of("Volume").pattern(0, 1).minSimilarity(0.3).weight(0);
 * }
 */
public final class Channel {
    final Map<String, Object> fields;

    private Channel(Map<String, Object> fields) {
        this.fields = Map.copyOf(fields);
    }

    /**
     * The channel at this path from the folder of the series that is searched, such as {@code flow}, {@code ../p8/flow} or
     * {@code /SPY/Close}. With no pattern and no bound, it must move as it did during the example.
     */
    public static Channel of(String path) {
        return new Channel(Map.of("channel", path));
    }

    private Channel with(String field, Object value) {
        Map<String, Object> more = new HashMap<>(fields);
        more.put(field, value);
        return new Channel(more);
    }

    /** Its shape during a match, which is compared by correlation. */
    public Channel pattern(double... values) {
        return with("pattern", values.clone());
    }

    /** It must be at least this like its pattern. */
    public Channel minSimilarity(double least) {
        return with("minSimilarity", least);
    }

    /** In {@link Mode#CORRELATION}, how much its pattern counts beside the search's own, which counts 1. */
    public Channel weight(double weight) {
        return with("weight", weight);
    }

    /** With {@code every}, the value of its steps, where that is not the search's. */
    public Channel aggregate(String rule) {
        return with("aggregate", rule);
    }

    /** It must have no value below this. */
    public Channel minValue(double least) {
        return with("minValue", least);
    }

    /** It must have no value above this. */
    public Channel maxValue(double most) {
        return with("maxValue", most);
    }

    /** Its highest value must be at least this far above its lowest: a number, or a share of its first value such as {@code 20%}. */
    public Channel minHeight(String size) {
        return with("minHeight", size);
    }

    /** Its highest value must be at most this far above its lowest. */
    public Channel maxHeight(String size) {
        return with("maxHeight", size);
    }
}
