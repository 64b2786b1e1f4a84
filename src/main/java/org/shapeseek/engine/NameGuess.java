package org.shapeseek.engine;

import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.shapeseek.Internal;
import org.shapeseek.search.IndexView;
import org.shapeseek.text.Glob;
import org.shapeseek.text.Text;

/**
 * The series that a name may have been meant for, where none has just that name.
 *
 * @param names the first few of them
 * @param glob fits them, if the typed name is a whole part of theirs but for its case, as {@code aapl} is of {@code
 *     AAPL/Close}. It is null if they only contain it.
 */
@Internal
public record NameGuess(List<String> names, @Nullable String glob) {
    private static final int MAX_NAMES = 50;
    private static final int NAMES_TOLD = 3;

    /** What may stand before and after a whole part of a name, the likeliest first. */
    private static final List<List<String>> AROUND =
            List.of(List.of("", ""), List.of("", "/*"), List.of("*/", ""), List.of("*/", "/*"));

    static NameGuess of(IndexView view, String typed) throws IOException {
        String literal = Glob.escape(typed);
        for (List<String> around : AROUND) {
            List<String> names = list(view, around.getFirst() + literal + around.getLast());
            if (!names.isEmpty()) {
                return new NameGuess(
                        names,
                        around.getFirst() + Glob.escape(asSpelledIn(names.getFirst(), typed)) + around.getLast());
            }
        }
        return new NameGuess(list(view, "*" + typed + "*"), null);
    }

    private static List<String> list(IndexView view, String glob) throws IOException {
        return view.list(new Glob(glob, true), null, MAX_NAMES).stream()
                .map(summary -> summary.info().name())
                .toList();
    }

    private static String asSpelledIn(String name, String part) {
        String padded = "/" + name + "/";
        for (int at = 0; at < name.length(); at++) {
            if (padded.regionMatches(true, at, "/" + part + "/", 0, part.length() + 2)) {
                return name.substring(at, at + part.length());
            }
        }
        return part;
    }

    /** The end of a message, such as {@code ; did you mean "AAPL/Close"?}, or nothing if no name is near. */
    public String suggestion() {
        List<String> told = names.stream().limit(NAMES_TOLD).map(Text::quote).toList();
        return told.isEmpty()
                ? ""
                : "; did you mean " + String.join(" or ", told)
                        + (names.size() > NAMES_TOLD ? ", or another like them?" : "?");
    }
}
