package org.shapeseek.text;

import java.util.Arrays;
import org.shapeseek.Internal;

/** A pattern over series names: {@code *} is any run of characters, {@code ?} is one, and a backslash escapes. */
@Internal
public final class Glob {
    /** Matches every name. */
    public static final Glob ALL = new Glob("*");

    private static final int RUN = -1;
    private static final int ONE = -2;

    private final String text;
    private final boolean ignoresCase;
    private final int[] tokens;

    public Glob(String text) {
        this(text, false);
    }

    public Glob(String text, boolean ignoresCase) {
        this.text = text;
        this.ignoresCase = ignoresCase;
        int[] typed = text.codePoints().map(this::fold).toArray();
        int count = 0;
        for (int i = 0; i < typed.length; i++) {
            boolean escape = typed[i] == '\\' && i + 1 < typed.length;
            int token = escape ? typed[++i] : typed[i] == '*' ? RUN : typed[i] == '?' ? ONE : typed[i];
            // Stars in a row mean one, and would each cost a step for every name.
            if (token != RUN || count == 0 || typed[count - 1] != RUN) {
                typed[count++] = token;
            }
        }
        tokens = Arrays.copyOf(typed, count);
    }

    /** The glob of the names that start with this text. */
    public static Glob startingWith(String prefix) {
        return new Glob(escape(prefix) + "*");
    }

    /** The glob that matches just this text. */
    public static String escape(String text) {
        return text.replaceAll("[*?\\\\]", "\\\\$0");
    }

    private int fold(int character) {
        return ignoresCase ? Character.toLowerCase(Character.toUpperCase(character)) : character;
    }

    public boolean ignoresCase() {
        return ignoresCase;
    }

    /** Whether no name is left out. */
    public boolean matchesAll() {
        return tokens.length == 1 && tokens[0] == RUN;
    }

    /** What every matching name starts with. */
    public String prefix() {
        int length = 0;
        while (!ignoresCase && length < tokens.length && tokens[length] >= 0) {
            length++;
        }
        return new String(tokens, 0, length);
    }

    public boolean matches(String name) {
        // On a mismatch only the latest star needs to take more, so no pattern costs more than its length a character.
        int token = 0;
        int afterStar = -1;
        int starEnd = 0;
        for (int at = 0; at < name.length(); ) {
            int c = name.codePointAt(at);
            if (token < tokens.length && tokens[token] == RUN) {
                afterStar = ++token;
                starEnd = at;
            } else if (token < tokens.length && (tokens[token] == ONE || tokens[token] == fold(c))) {
                token++;
                at += Character.charCount(c);
            } else if (afterStar >= 0) {
                token = afterStar;
                starEnd = name.offsetByCodePoints(starEnd, 1);
                at = starEnd;
            } else {
                return false;
            }
        }
        while (token < tokens.length && tokens[token] == RUN) {
            token++;
        }
        return token == tokens.length;
    }

    @Override
    public String toString() {
        return text;
    }
}
