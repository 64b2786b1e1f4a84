package org.shapeseek.ingest.format;

import static org.shapeseek.ingest.cell.FixableInputException.withAdvice;
import static org.shapeseek.ingest.cell.ReadOptionHint.option;

import java.io.Closeable;
import java.io.IOException;
import java.io.Reader;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.shapeseek.ingest.cell.MissingValueMarkers;
import org.shapeseek.series.ShapeseekException;
import org.shapeseek.text.Decimals;
import org.shapeseek.text.Text;

/** Reads text a line or a field at a time, under any line ends, and never holds more than one field. */
final class TextTokenizer implements Closeable {
    private static final Pattern SPACES = Pattern.compile("\\s+");
    private final Reader text;
    private final char[] buffer = new char[1 << 13];
    private final StringBuilder token = new StringBuilder();
    private int at;
    private int filled;
    private long number;
    private char ending = '\n';

    TextTokenizer(Reader text) {
        this.text = text;
    }

    /** The rest of the line, or null at the end of the text. */
    @Nullable
    String line() throws IOException {
        return field("");
    }

    /** The text up to one of these characters or the end of the line, or null at the end of the text. */
    @Nullable
    String field(String delimiters) throws IOException {
        boolean fresh = endedLine();
        if (ending == '\r' && hasMore() && buffer[at] == '\n') {
            at++;
        }
        if (fresh && !hasMore()) {
            return null;
        }
        number += fresh ? 1 : 0;
        token.setLength(0);
        for (ending = '\n'; hasMore(); token.append(buffer[at++])) {
            if (buffer[at] == '\n' || buffer[at] == '\r' || delimiters.indexOf(buffer[at]) >= 0) {
                ending = buffer[at++];
                break;
            }
            if (token.length() == CsvRows.MAX_LINE) {
                throw error("a line has at most " + Text.count(CsvRows.MAX_LINE, "character"));
            }
        }
        return token.toString();
    }

    /** A field that is a finite number, or NaN for one that is missing. */
    double number(String field, MissingValueMarkers missing) {
        double value = Decimals.parse(field.strip());
        if (!Double.isFinite(value) && !missing.isMarker(field.strip())) {
            throw withAdvice(
                    error(Text.quote(field) + " is not a number"), "; correct it, or pass it to %s", option("missing"));
        }
        return missing.filter(value);
    }

    private boolean hasMore() throws IOException {
        if (at == filled) {
            at = 0;
            filled = Math.max(0, text.read(buffer));
        }
        return at < filled;
    }

    /** The character that ended the last field. */
    char ending() {
        return ending;
    }

    boolean endedLine() {
        return ending == '\n' || ending == '\r';
    }

    /** The number of the last field's line, from 1. */
    long number() {
        return number;
    }

    /** Reads the lines that start with an at sign, up to {@code @data}, as words. The first word is in lower case. */
    List<List<String>> declarations() throws IOException {
        List<List<String>> declarations = new ArrayList<>();
        for (String line; declarations.size() < 1000 && (line = line()) != null; ) {
            String[] words = SPACES.split(line.strip(), -1);
            words[0] = words[0].toLowerCase(Locale.ROOT);
            if (words[0].equals("@data")) {
                return declarations;
            }
            if (words[0].startsWith("@") && words.length > 1) {
                declarations.add(List.of(words));
            }
        }
        throw error("the header does not end with @data; is the file cut short?");
    }

    ShapeseekException error(String cause) {
        return ShapeseekException.badInput("line " + number + ": " + cause);
    }

    @Override
    public void close() throws IOException {
        text.close();
    }
}
