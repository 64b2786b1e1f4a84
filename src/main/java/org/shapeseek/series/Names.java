package org.shapeseek.series;

import java.util.Collections;
import java.util.Comparator;
import java.util.Map;
import java.util.TreeMap;
import org.shapeseek.Internal;
import org.shapeseek.text.Text;

/** The rules for series names and labels. */
@Internal
public final class Names {
    /** Orders by code point, as Lucene orders terms. {@link String#compareTo} differs beyond the basic plane. */
    public static final Comparator<String> ORDER = Names::compare;

    /** The most characters in a name, and in a label's key or value. */
    public static final int MAX_LENGTH = 1000;

    /** The most labels that a series has. */
    public static final int MAX_LABELS = 100;

    private Names() {}

    /** Returns the name if a series may have it. */
    public static String check(String name) {
        return check("series", "a series name", name, 1);
    }

    /** Returns an unmodifiable copy of the labels, sorted by key, if a series may have them. */
    public static Map<String, String> checkLabels(Map<String, String> labels) {
        if (labels.isEmpty()) {
            return Map.of();
        }
        if (labels.size() > MAX_LABELS) {
            throw ShapeseekException.badField(
                    "labels", "a series has at most " + MAX_LABELS + " labels, got " + labels.size());
        }
        Map<String, String> sorted = new TreeMap<>(ORDER);
        labels.forEach((key, value) ->
                sorted.put(check("labels", "a label's key", key, 1), check("labels", "a label's value", value, 0)));
        return Collections.unmodifiableMap(sorted);
    }

    /** Whether a series may have this label. */
    public static boolean isLabel(String key, String value) {
        return !key.isEmpty()
                && Math.max(key.length(), value.length()) <= MAX_LENGTH
                && isPrintable(key)
                && isPrintable(value);
    }

    private static boolean isPrintable(String text) {
        for (int i = 0, c; i < text.length(); i += Character.charCount(c)) {
            c = text.codePointAt(i);
            if (Character.isISOControl(c) || Character.getType(c) == Character.SURROGATE) {
                return false;
            }
        }
        return true;
    }

    /** The error for a name that no series has. */
    public static ShapeseekException notFound(String name, String field) {
        return notFound(name, field, "; list the series to see their whole names");
    }

    /** The same, ending in other advice. */
    public static ShapeseekException notFound(String name, String field, String advice) {
        return new ShapeseekException(
                ShapeseekException.Code.NOT_FOUND, field, "there is no series named " + Text.quote(name) + advice);
    }

    private static String check(String field, String what, String text, int minLength) {
        if (text.length() < minLength || text.length() > MAX_LENGTH) {
            throw ShapeseekException.badField(
                    field,
                    what + " must have " + minLength + " to " + MAX_LENGTH + " characters, got " + Text.quote(text));
        }
        if (!isPrintable(text)) {
            throw ShapeseekException.badField(
                    field, what + " must be printable text on one line, got " + Text.quote(text));
        }
        return text;
    }

    private static int compare(String a, String b) {
        if (a.equals(b)) {
            return 0;
        }
        for (int i = 0; i < Math.min(a.length(), b.length()); i++) {
            if (a.charAt(i) != b.charAt(i)) {
                return Integer.compare(a.codePointAt(i), b.codePointAt(i));
            }
        }
        return Integer.compare(a.length(), b.length());
    }
}
