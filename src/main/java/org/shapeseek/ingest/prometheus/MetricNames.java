package org.shapeseek.ingest.prometheus;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.shapeseek.series.Names;

/**
 * Names a series {@code JOB/INSTANCE/OTHER LABELS/METRIC}, so that the metrics with the same labels share a folder. Different
 * label sets get different names. Stored series depend on these rules, so they must never change.
 */
final class MetricNames {
    private static final String METRIC = "__name__";
    private static final Set<String> OWN_PARTS = Set.of("job", "instance", METRIC);

    private static final String MISSING = "-";
    private static final String EMPTY = "\"\"";

    /** These would be taken for the marks above, or for steps of a channel's path. */
    private static final Set<String> RESERVED = Set.of(MISSING, EMPTY, ".", "..");

    /** The characters that part a name, or mean something in a glob. */
    private static final String SPECIAL = "%/,=*?\\";

    /** No escaped text has it, so a shortened part equals no whole one. */
    private static final String SHORTENED = "%~";

    /** With the slashes, these add up to {@link Names#MAX_LENGTH}. */
    private static final int MAX_PART = 160;

    private static final int MAX_OTHERS = 517;

    private static final int HASH_BYTES = 16;

    private MetricNames() {}

    static String nameOf(SortedMap<String, String> labels) {
        String others = labels.entrySet().stream()
                .filter(label -> !OWN_PARTS.contains(label.getKey()))
                .map(label -> escape(label.getKey()) + "=" + escape(label.getValue()))
                .collect(Collectors.joining(","));
        return part(labels.get("job")) + "/" + part(labels.get("instance")) + "/"
                + (others.isEmpty() ? "" : shorten(others, MAX_OTHERS) + "/") + part(labels.get(METRIC));
    }

    /** Those of the labels that a series can have. */
    static Map<String, String> labelsOf(SortedMap<String, String> labels) {
        return labels.entrySet().stream()
                .filter(label -> Names.isLabel(label.getKey(), label.getValue()))
                .limit(Names.MAX_LABELS)
                .collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue));
    }

    private static String part(@Nullable String value) {
        if (value == null) {
            return MISSING;
        }
        if (RESERVED.contains(value)) {
            return percent(value.charAt(0)) + value.substring(1);
        }
        return value.isEmpty() ? EMPTY : shorten(escape(value), MAX_PART);
    }

    private static String escape(String text) {
        StringBuilder escaped = new StringBuilder(text.length());
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if (SPECIAL.indexOf(c) >= 0 || Character.isISOControl(c)) {
                escaped.append(percent(c));
            } else {
                escaped.append(c);
            }
        }
        return escaped.toString();
    }

    private static String percent(char c) {
        return "%" + HexFormat.of().withUpperCase().toHexDigits((byte) c);
    }

    private static String shorten(String part, int most) {
        if (part.length() <= most) {
            return part;
        }
        int kept = most - SHORTENED.length() - 2 * HASH_BYTES;
        try {
            byte[] hash = MessageDigest.getInstance("SHA-256").digest(part.getBytes(UTF_8));
            return part.substring(0, Character.isLowSurrogate(part.charAt(kept)) ? kept - 1 : kept)
                    + SHORTENED
                    + HexFormat.of().formatHex(hash, 0, HASH_BYTES);
        } catch (NoSuchAlgorithmException e) {
            throw new AssertionError(e);
        }
    }
}
