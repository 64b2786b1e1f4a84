package org.shapeseek.field;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The fields that a query was given, each read and checked on its own. It is immutable. */
public final class FieldValues {
    private final Map<String, Object> raw;
    private final Map<String, Object> checked = new HashMap<>();

    /**
     * @param raw the values by the names of their fields, in the forms that {@link RawValue} lists
     * @param declared every field that there is, by name
     */
    public FieldValues(Map<String, Object> raw, Map<String, QueryField<?>> declared) {
        this.raw = Collections.unmodifiableMap(new LinkedHashMap<>(raw));
        new RawValue("", raw)
                .members(declared.keySet())
                .forEach((name, value) ->
                        checked.put(name, requireNonNull(declared.get(name)).read(value.value())));
    }

    /** The values as they were given. Reading them again gives the same fields. */
    public Map<String, Object> raw() {
        return raw;
    }

    public boolean has(QueryField<?> field) {
        return checked.containsKey(field.name());
    }

    @SuppressWarnings("unchecked") // The field of this name read the value.
    public <T> @Nullable T get(QueryField<T> field) {
        return (T) checked.get(field.name());
    }

    public <T> T get(QueryField<T> field, T otherwise) {
        return requireNonNullElse(get(field), otherwise);
    }

    /** A field that is known to be there. */
    public <T> T require(QueryField<T> field) {
        return requireNonNull(get(field), field.name());
    }
}
