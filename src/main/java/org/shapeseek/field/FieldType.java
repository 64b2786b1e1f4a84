package org.shapeseek.field;

import java.util.List;
import java.util.function.Function;
import org.shapeseek.series.EnumWords;
import org.shapeseek.text.Text;

/**
 * The values that a field takes.
 *
 * @param syntax how they are written, from which the command line knows how to read a flag
 * @param reader checks a raw value, and converts it
 * @param choices the words that it takes, where it takes only a few, and otherwise none
 */
public record FieldType<T>(Syntax syntax, Function<RawValue, T> reader, List<String> choices) {
    /** How a value is written. */
    public enum Syntax {
        /** A string. The field may take other forms in JSON too. */
        TEXT,
        NUMBER,
        INTEGER,
        /** True or false. Its flag needs no value. */
        SWITCH,
        /** Two integers, as {@code [1, 12]} in JSON and {@code 1,12} in a flag. */
        INTEGER_PAIR,
        /** An object of strings, whose flag is repeated with {@code KEY=VALUE}. */
        KEY_VALUES,
        /** A list of channels, whose flag is repeated with {@code PATH} or {@code PATH: NAME=VALUE, ...}. */
        CHANNELS,
        /** An object, for which the command line has flags of its own. */
        OBJECT
    }

    public static final FieldType<Boolean> SWITCH = new FieldType<>(Syntax.SWITCH, RawValue::bool);

    /** Any finite number. */
    public static final FieldType<Double> FINITE = new FieldType<>(Syntax.NUMBER, raw -> {
        raw.require(Double.isFinite(raw.number()), "a finite number");
        return raw.number();
    });

    /** A finite number, 0 or more. */
    public static final FieldType<Double> NOT_NEGATIVE = new FieldType<>(Syntax.NUMBER, raw -> {
        raw.require(!(raw.number() < 0), "0 or more");
        raw.require(Double.isFinite(raw.number()), "a finite number");
        return raw.number();
    });

    /** A finite number above 0. */
    public static final FieldType<Double> POSITIVE = new FieldType<>(Syntax.NUMBER, raw -> {
        raw.require(raw.number() > 0 && Double.isFinite(raw.number()), "a finite number above 0");
        return raw.number();
    });

    /** A number of points, 1 or more. A huge one is cut to a size that offsets can safely be added to. */
    public static final FieldType<Long> POINTS = new FieldType<>(Syntax.INTEGER, raw -> {
        raw.require(raw.wholeNumber() >= 1, "1 or more");
        return Math.min(raw.wholeNumber(), Long.MAX_VALUE / 4);
    });

    /** A type whose values are too many to list. */
    public FieldType(Syntax syntax, Function<RawValue, T> reader) {
        this(syntax, reader, List.of());
    }

    /** An integer within two bounds, both included. */
    public static FieldType<Integer> integer(int least, int most) {
        return new FieldType<>(Syntax.INTEGER, raw -> {
            raw.require(raw.integer() >= least && raw.integer() <= most, "from " + least + " to " + most);
            return raw.integer();
        });
    }

    /** The {@link Text#word word} of one of an enum's constants. */
    public static <E extends Enum<E>> FieldType<E> choice(Class<E> type) {
        return new FieldType<>(Syntax.TEXT, raw -> EnumWords.parse(type, raw.name(), raw.text()), EnumWords.of(type));
    }

    /** One of some lower-case words. */
    public static FieldType<String> choice(List<String> words) {
        return new FieldType<>(Syntax.TEXT, raw -> words.get(EnumWords.indexOf(words, raw.name(), raw.text())), words);
    }

    /** Whatever a reader makes of a flag's text, or of JSON. */
    public static <T> FieldType<T> text(Function<RawValue, T> reader) {
        return new FieldType<>(Syntax.TEXT, reader);
    }
}
