package org.shapeseek.query;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.shapeseek.match.MatchMode;
import org.shapeseek.series.ShapeseekException;
import org.shapeseek.text.Decimals;
import org.shapeseek.text.Text;

/** Reads a pattern as people type or paste it. */
final class PatternParser {
    /** What Python, NumPy, R and JSON put round a list of numbers. */
    private static final Pattern WRAPPING = Pattern.compile(
            "\\b(?:np\\.|numpy\\.|torch\\.)?(?:array|tensor|float\\d*|u?int\\d*|c)\\(|\\bdtype=[\\w.']+|[\\[\\](){}\"\\uFEFF]|(?<!\\d)'|'(?!\\d)");

    private static final Pattern BETWEEN_WORDS = Pattern.compile(",*[\\s\\h;][\\s\\h;,]*|^,+|,+$");
    private static final Pattern ONE_NUMBER =
            Pattern.compile("[-+]?(?:\\d+,\\d+|\\d{1,3}(?:,\\d{3})+(?:\\.\\d+)?|\\d{1,3}(?:\\.\\d{3})+,\\d+)");
    private static final Pattern NOTE = Pattern.compile("([A-Ga-g])([#♯]{0,2}|[b♭]{1,2})(-1|\\d)");
    private static final int MAX_CHARACTERS = 1 << 22;

    private PatternParser() {}

    static double[] parse(String text) {
        if (text.length() > MAX_CHARACTERS) {
            throw bad("pattern must have at most " + Text.count(MatchMode.MAX_POINTS, "value") + ", got "
                    + Text.count(text.length(), "character"));
        }
        List<String> lines = text.strip().lines().toList();
        if (lines.size() > 2
                && (lines.stream().allMatch(line -> line.strip().contains("\t"))
                        || IntStream.range(0, 3).allMatch(i -> lines.get(i).matches(i + " {2,}\\S+")))) {
            throw bad("pattern must be one row or one column of numbers, got a table that starts "
                    + Text.quote(lines.getFirst()));
        }
        String bare = WRAPPING.matcher(text.replace('−', '-')).replaceAll(" ").strip();
        List<String> words = BETWEEN_WORDS
                .splitAsStream(bare)
                .filter(word -> !word.isEmpty())
                .toList();
        List<String> withCommas =
                words.stream().filter(word -> word.contains(",")).toList();
        if (words.size() > 1 && !withCommas.isEmpty() && withCommas.stream().allMatch(ONE_NUMBER.asMatchPredicate())) {
            throw bad("in " + Text.quote(withCommas.getFirst())
                    + " the comma could be a decimal mark, part thousands, or part two values; "
                    + "write decimals with a point, and put a space after a comma between values");
        }
        return words.stream()
                .flatMap(word -> Arrays.stream(word.split(",", -1)))
                .mapToDouble(PatternParser::value)
                .toArray();
    }

    private static double value(String word) {
        java.util.regex.Matcher note = NOTE.matcher(word);
        if (note.matches()) { // As MIDI numbers them: C4 is 60.
            int shift = note.group(2).length() * (note.group(2).matches("[b♭]+") ? -1 : 1);
            return 12 * (Integer.parseInt(note.group(3)) + 1)
                    + "C D EF G A B".indexOf(note.group(1).toUpperCase(Locale.ROOT))
                    + shift;
        }
        double value = Decimals.parse(word);
        if (!Double.isFinite(value)) {
            throw bad("pattern must be numbers such as \"3 1 2\", or notes such as \"C4 E4 G4\", got "
                    + Text.quote(word));
        }
        return value;
    }

    private static ShapeseekException bad(String message) {
        return ShapeseekException.badField("pattern", message);
    }
}
