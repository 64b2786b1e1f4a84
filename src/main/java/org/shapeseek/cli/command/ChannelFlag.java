package org.shapeseek.cli.command;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.shapeseek.field.QueryField;
import org.shapeseek.query.ChannelEntry;
import org.shapeseek.query.QueryFields;
import org.shapeseek.series.ShapeseekException;
import org.shapeseek.text.Text;

/** Reads one value of {@code --with}: a path, and perhaps a colon and the entry's other fields as {@code name=value}. */
final class ChannelFlag {
    private static final String NAME_AHEAD = "(?=\\s*+[A-Za-z][A-Za-z_-]*+\\s*+=)";

    /** Only a colon before a name and an equals sign ends the path, so {@code host:9100/load} needs no escape. */
    private static final Pattern PATH = Pattern.compile("(?s)((?:\\\\.|[^\\\\:]|:(?!" + NAME_AHEAD + "))*+):");

    /** Likewise, a pattern may have commas of its own. */
    private static final Pattern SEPARATOR = Pattern.compile("[,\\s]" + NAME_AHEAD);

    private static final Map<String, QueryField<?>> SETTINGS = ChannelEntry.FIELDS.values().stream()
            .filter(field -> !field.equals(ChannelEntry.CHANNEL))
            .collect(Collectors.toUnmodifiableMap(field -> field.flag().substring(2), field -> field));

    private ChannelFlag() {}

    /** The names that may follow the colon, for the help. */
    static String settings() {
        return String.join(", ", new TreeSet<>(SETTINGS.keySet()));
    }

    /** The entry, in the form that JSON would give. */
    static Map<String, Object> read(String typed) {
        Matcher path = PATH.matcher(typed);
        if (!path.lookingAt()) {
            return Map.of(ChannelEntry.CHANNEL.name(), typed);
        }
        Map<String, Object> entry = new LinkedHashMap<>(Map.of(ChannelEntry.CHANNEL.name(), path.group(1)));
        try {
            SEPARATOR
                    .splitAsStream(typed.substring(path.end()))
                    .filter(setting -> !setting.isBlank())
                    .forEach(setting -> put(entry, setting.split("=", 2)));
        } catch (ShapeseekException e) {
            throw QueryFields.WITH.error("channel " + Text.quote(path.group(1)) + ": " + e.getMessage());
        }
        return entry;
    }

    private static void put(Map<String, Object> entry, String[] setting) {
        String name = setting[0].strip();
        // Errors name fields as JSON does, so that spelling is taken too.
        QueryField<?> field = SETTINGS.getOrDefault(name, ChannelEntry.FIELDS.get(name));
        if (field == null || field.equals(ChannelEntry.CHANNEL)) {
            throw ShapeseekException.badInput("unknown setting " + Text.quote(name) + "; did you mean \""
                    + Text.nearest(name, new TreeSet<>(SETTINGS.keySet())) + "\"? Write \\: for a colon in a path");
        }
        if (entry.put(field.name(), FieldFlag.raw(field, setting[1].strip())) != null) {
            throw ShapeseekException.badInput(name + " is given twice");
        }
    }
}
