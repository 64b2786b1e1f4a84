package org.shapeseek.delivery;

import org.shapeseek.text.Text;

/**
 * Puts users' names into sentences for chat tools. Each tool has its own markup and its own escapes, so a sign that any of
 * them could take for markup, a link or a mention is replaced by a character that looks like it.
 */
final class ChatText {
    private static final int MAX_NAME = 200;
    private static final String HARMLESS = " /-,=+%";

    /** From an ASCII sign to its full-width form. */
    private static final int TO_FULL_WIDTH = 0xFEE0;

    private ChatText() {}

    static String quote(String name) {
        int[] all = Text.oneLine(name).codePoints().toArray();
        StringBuilder text = new StringBuilder("“");
        for (int i = 0; i < Math.min(all.length, MAX_NAME); i++) {
            boolean inWord = i > 0
                    && i + 1 < all.length
                    && Character.isLetterOrDigit(all[i - 1])
                    && Character.isLetterOrDigit(all[i + 1]);
            text.appendCodePoint(all[i] == '_' && inWord ? '_' : inert(all[i]));
        }
        return text.append(all.length > MAX_NAME ? "…”" : "”").toString();
    }

    private static int inert(int c) {
        return switch (c) {
            case '.', '。', '．', '｡' -> '․'; // Each of these may part a host's name. The one dot leader does not.
            case ':' -> '꞉';
            case '“', '”' -> '＂';
            default -> c > '~' || Character.isLetterOrDigit(c) || HARMLESS.indexOf(c) >= 0 ? c : c + TO_FULL_WIDTH;
        };
    }
}
