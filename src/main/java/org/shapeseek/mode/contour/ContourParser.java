package org.shapeseek.mode.contour;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.shapeseek.match.Matcher;
import org.shapeseek.series.ShapeseekException;
import org.shapeseek.sweep.Order;
import org.shapeseek.text.Text;

/** Reads a contour such as {@code D10 U5}: one letter a step, or several in brackets, each with an optional count. */
final class ContourParser {
    private ContourParser() {}

    static ContourMatcher parse(String text) {
        String letters = text.replaceAll("[\\s\\h]", "");
        int[] steps = new int[Matcher.MAX_LENGTH - 1];
        int length = 0;
        for (int at = 0; at < letters.length(); ) {
            int step = 0;
            if (letters.charAt(at) == '[') {
                int close = letters.indexOf(']', at);
                if (close <= at + 1) {
                    throw ShapeseekException.badField(
                            "contour",
                            "in a contour, [ must be followed by letters and ], as in [UR]5, got " + Text.quote(text));
                }
                while (++at < close) {
                    step |= step(letters.codePointAt(at), text);
                }
                at++;
            } else {
                step = step(letters.codePointAt(at++), text);
            }
            int digits = at;
            long count = 0;
            for (; at < letters.length() && letters.charAt(at) >= '0' && letters.charAt(at) <= '9'; at++) {
                count = Math.min(count * 10 + letters.charAt(at) - '0', Integer.MAX_VALUE);
            }
            count = at == digits ? 1 : count;
            if (length + count > steps.length) {
                throw ShapeseekException.badField(
                        "contour",
                        "contour is longer than any index allows (" + steps.length + " steps); shorten "
                                + Text.quote(text));
            }
            Arrays.fill(steps, length, length + (int) count, step);
            length += (int) count;
        }
        if (length == 0) {
            throw ShapeseekException.badField(
                    "contour", "contour must have at least one step, as in \"UUD\", got " + Text.quote(text));
        }
        return new ContourMatcher(Arrays.copyOf(steps, length));
    }

    /** Among letters, a sign is easily meant as in a regular expression: {@code U+} for many rises, {@code U2-5} for a range. */
    static List<String> notes(String text) {
        String typed = text.replaceAll("[\\s\\h]", "").toUpperCase(Locale.ROOT);
        String letters = typed.replace('+', 'U').replace('-', 'D').replace('=', 'R');
        if (letters.equals(typed) || typed.chars().noneMatch(Character::isLetter)) {
            return List.of();
        }
        return List.of("contour " + Text.quote(text) + " was read as "
                + Text.quote(letters.replaceAll("(\\d)(?=\\D)", "$1 "))
                + ", since + is a step up, - a step down and = a repeat; for a streak of any length use runs,"
                + " and for rises and falls of any length use swing");
    }

    private static int step(int letter, String text) {
        return switch (letter) {
            case 'U', 'u', '+' -> Order.BELOW;
            case 'D', 'd', '-' -> Order.ABOVE;
            case 'R', 'r', '=' -> Order.EQUAL;
            case '?' -> Order.ANY;
            default ->
                throw ShapeseekException.badField(
                        "contour",
                        "contour takes U (up), D (down), R (repeat) and ? (any), or several in brackets, each with an optional count, got "
                                + Text.quote(Character.toString(letter)) + " in " + Text.quote(text));
        };
    }
}
