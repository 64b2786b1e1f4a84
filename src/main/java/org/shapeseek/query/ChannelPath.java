package org.shapeseek.query;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.shapeseek.Internal;
import org.shapeseek.field.RawValue;
import org.shapeseek.series.Names;
import org.shapeseek.text.Glob;

/**
 * The way from the folder of one series to another, as in {@code flow}, {@code ../p8/flow} or {@code /SPY/Close}.
 *
 * @param up how many folders it leaves first, or {@link #ROOT}
 * @param parts the rest of the way, with no escapes
 * @param glob the last part, if that has a {@code *} or a {@code ?}
 */
@Internal
public record ChannelPath(
        String typed, int up, List<String> parts, @Nullable Glob glob) {
    private static final int ROOT = Integer.MAX_VALUE;
    private static final Pattern PART = Pattern.compile("(?s)(?:\\\\.?|[^/\\\\])++");

    static ChannelPath read(RawValue raw) {
        String typed = raw.text();
        raw.require(
                typed.length() <= 2 * Names.MAX_LENGTH, "a path of at most " + 2 * Names.MAX_LENGTH + " characters");
        int up = typed.startsWith("/") ? ROOT : 0;
        List<String> parts = new ArrayList<>();
        Glob glob = null;

        for (String part : PART.matcher(typed).results().map(MatchResult::group).toList()) {
            raw.require(glob == null, "a path with * or ? only in its last part; write \\\\* for a star in a name");
            if (!part.equals("..") && !part.equals(".")) {
                glob = part.replaceAll("(?s)\\\\.", "").matches("(?s).*[*?].*") ? new Glob(part) : null;
                parts.add(part.replaceAll("(?s)\\\\(.)", "$1"));
            } else if (part.equals("..") && !parts.isEmpty()) {
                parts.removeLast();
            } else if (part.equals("..") && up != ROOT) {
                up++;
            }
        }
        raw.require(!parts.isEmpty(), "a path to a series, such as flow, ../p8/flow or /SPY/Close");
        return new ChannelPath(typed, up, List.copyOf(parts), glob);
    }

    /** The name that it leads to from a series. */
    public String from(String series) {
        return folderFrom(series) + parts.getLast();
    }

    /** That name without its last part. It is empty, or ends in a slash. */
    public String folderFrom(String series) {
        int end = up == ROOT ? -1 : series.lastIndexOf('/');
        for (int left = up; left > 0 && end >= 0; left--) {
            end = series.lastIndexOf('/', end - 1);
        }
        StringBuilder folder = new StringBuilder(series.substring(0, end + 1));
        parts.subList(0, parts.size() - 1).forEach(part -> folder.append(part).append('/'));
        return folder.toString();
    }

    /** Whether it leads to this name from some series. */
    public boolean mayLeadTo(String name) {
        String way = String.join("/", parts);
        return name.equals(way) || (up != ROOT && name.endsWith("/" + way));
    }

    /** Whether it stays in the folder of the series that is searched. */
    public boolean isSibling() {
        return up == 0 && parts.size() == 1;
    }

    /** The same path, as it would be typed, with this as its last part. */
    public String withLast(String name) {
        return (up == ROOT ? "/" : "../".repeat(up))
                + Stream.concat(parts.stream().limit(parts.size() - 1L), Stream.of(name))
                        .map(part -> part.matches("\\.\\.?") ? "\\" + part : Glob.escape(part))
                        .collect(Collectors.joining("/"));
    }
}
