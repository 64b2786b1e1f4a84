package org.shapeseek.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.charset.StandardCharsets;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import org.shapeseek.Internal;

/** Users' text on its way into a message. */
@Internal
public final class Text {
    private static final int MAX_QUOTED = 120;

    private Text() {}

    /** Quotes text for a one-line message: cut short, and harmless to a terminal or a log. */
    public static String quote(String text) {
        return '"' + oneLine(text.length() > MAX_QUOTED ? text.substring(0, MAX_QUOTED) + "..." : text) + '"';
    }

    /** Quotes the first few of some names, and counts the rest. */
    public static String some(List<String> names) {
        int shown = names.size() <= 8 ? names.size() : 6;
        return String.join(
                        ", ", names.subList(0, shown).stream().map(Text::quote).toList())
                + (shown < names.size() ? " and " + grouped(names.size() - shown) + " more" : "");
    }

    /** Spells out the characters that would break a line or steer a terminal. */
    public static String oneLine(String text) {
        StringBuilder line = new StringBuilder(text.length());
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if (Character.isISOControl(c) || movesText(c)) {
                line.append(c == '\n' ? "\\n" : c == '\t' ? "\\t" : "\\u%04x".formatted((int) c));
            } else {
                line.append(c);
            }
        }
        return line.toString();
    }

    /** The line and paragraph separators, and the controls that embed, override or isolate a direction of writing. */
    private static boolean movesText(char c) {
        return (c >= 0x2028 && c <= 0x202E) || (c >= 0x2066 && c <= 0x2069);
    }

    /** The text of a small file, in UTF-8 unless it starts with the byte-order mark of UTF-16. */
    public static String decode(byte[] bytes) {
        boolean utf16 = bytes.length >= 2 && (bytes[0] & bytes[1] & 0xFE) == 0xFE;
        String text = new String(bytes, utf16 ? StandardCharsets.UTF_16 : UTF_8);
        return text.startsWith("\uFEFF") ? text.substring(1) : text;
    }

    /** The known word that takes the fewest edits to reach from a mistyped one. */
    public static String nearest(String word, Collection<String> known) {
        String typed = word.substring(0, Math.min(word.length(), MAX_QUOTED)).toLowerCase(Locale.ROOT);
        return Collections.min(known, Comparator.comparingInt(other -> edits(typed, other.toLowerCase(Locale.ROOT))));
    }

    /** How many characters must be added, removed, changed, or swapped with their neighbour to turn one word into another. */
    public static int edits(String a, String b) {
        int[][] cost = new int[a.length() + 1][b.length() + 1];
        for (int i = 0; i <= a.length(); i++) {
            for (int j = 0; j <= b.length(); j++) {
                if (i == 0 || j == 0) {
                    cost[i][j] = i + j;
                    continue;
                }
                int changed = cost[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
                cost[i][j] = Math.min(changed, 1 + Math.min(cost[i - 1][j], cost[i][j - 1]));
                if (i > 1 && j > 1 && a.charAt(i - 1) == b.charAt(j - 2) && a.charAt(i - 2) == b.charAt(j - 1)) {
                    cost[i][j] = Math.min(cost[i][j], cost[i - 2][j - 2] + 1);
                }
            }
        }
        return cost[a.length()][b.length()];
    }

    /** An enum constant as users write it: {@code DELTA_GAMMA} is {@code delta-gamma}. */
    public static String word(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    /** A count with its noun, such as "1 point" or "4,096 points". */
    public static String count(long count, String noun) {
        return grouped(count) + " " + noun + (count == 1 || noun.endsWith("s") ? "" : noun.endsWith("ch") ? "es" : "s");
    }

    /** A whole number with commas between the thousands. */
    public static String grouped(long number) {
        StringBuilder digits = new StringBuilder(Long.toString(number));
        for (int at = digits.length() - 3; at > (number < 0 ? 1 : 0); at -= 3) {
            digits.insert(at, ',');
        }
        return digits.toString();
    }
}
