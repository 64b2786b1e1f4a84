package org.shapeseek.view;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.shapeseek.field.FieldType;
import org.shapeseek.field.RawValue;
import org.shapeseek.series.Time;
import org.shapeseek.series.TimeKind;
import org.shapeseek.text.Decimals;

/**
 * A length of time, such as {@code 5m} or {@code 3mo}, or a difference of numbers.
 *
 * @param amount in microseconds for {@link Unit#FIXED} and {@link Unit#WEEK}, and else in the unit itself
 */
public record Step(Unit unit, BigDecimal amount) {
    /** What a step is counted in, which also says where the steps begin. */
    public enum Unit {
        NUMBER,
        FIXED,
        WEEK,
        MONTH
    }

    public static final FieldType<Step> TYPE = FieldType.text(Step::read);

    private static final String FORMS =
            "a time such as 30s, 5m, 4h, 1d, 1w or 3mo, or a number above 0 for numbered series";
    private static final Pattern WITH_UNIT =
            Pattern.compile("(\\d{1,18}(?:\\.\\d{1,18})?) ?(us|ms|s|m|min|h|d|w|mo|y)");

    /** From the longest unit down, so that a step prints in the first that fits. */
    private static final List<Map.Entry<String, Long>> MICROS = List.of(
            Map.entry("d", Time.DAY),
            Map.entry("h", 3_600_000_000L),
            Map.entry("m", 60_000_000L),
            Map.entry("min", 60_000_000L),
            Map.entry("s", 1_000_000L),
            Map.entry("ms", 1000L),
            Map.entry("us", 1L),
            Map.entry("w", 7 * Time.DAY));

    /** The mean month of the Gregorian calendar. */
    private static final long MONTH_MICROS = 2_629_746_000_000L;

    private static final double MAX_MICROS = 12_000.0 * MONTH_MICROS;

    /** The steps that people choose, up to a month. */
    private static final List<String> ROUND = List.of(
            "1us", "10us", "100us", "1ms", "10ms", "100ms", "1s", "5s", "10s", "30s", "1m", "5m", "15m", "30m", "1h",
            "4h", "12h", "1d", "1w", "1mo");

    public Step {
        amount = amount.stripTrailingZeros();
    }

    /** Reads a step, and blames the raw value's field for a bad one. */
    public static Step read(RawValue raw) {
        String text = raw.textOrNumber(FORMS).strip();
        java.util.regex.Matcher typed = WITH_UNIT.matcher(text);
        if (!typed.matches()) {
            double number = Decimals.parse(text);
            raw.require(number > 0 && Double.isFinite(number), FORMS);
            return new Step(Unit.NUMBER, BigDecimal.valueOf(number));
        }
        BigDecimal micros = micros(text);
        Step step = micros == null
                ? new Step(
                        Unit.MONTH,
                        new BigDecimal(typed.group(1))
                                .multiply(BigDecimal.valueOf(typed.group(2).equals("y") ? 12 : 1)))
                : new Step(typed.group(2).equals("w") ? Unit.WEEK : Unit.FIXED, micros);
        raw.require(step.amount.signum() > 0 && step.size() <= MAX_MICROS, "above 0, and at most 1,000 years");
        raw.require(
                step.amount.scale() <= 0,
                micros == null ? "a whole number of months" : "a whole number of microseconds");
        return step;
    }

    /** Whether this text is a number with a unit of time. */
    public static boolean hasUnit(String text) {
        return WITH_UNIT.matcher(text.strip()).matches();
    }

    /** The microseconds in such as {@code 90s}, or null if the text is no time of a fixed length. */
    static @Nullable BigDecimal micros(String text) {
        java.util.regex.Matcher typed = WITH_UNIT.matcher(text.strip());
        return !typed.matches()
                ? null
                : MICROS.stream()
                        .filter(unit -> unit.getKey().equals(typed.group(2)))
                        .map(unit -> new BigDecimal(typed.group(1)).multiply(BigDecimal.valueOf(unit.getValue())))
                        .findFirst()
                        .orElse(null);
    }

    /** The shortest round step that has at least this {@link #size}. */
    public static Step roundUp(boolean calendar, double size) {
        if (calendar) {
            return ROUND.stream()
                    .map(text -> read(new RawValue("", text)))
                    .filter(step -> step.size() >= size)
                    .findFirst()
                    .orElseGet(() -> new Step(Unit.MONTH, BigDecimal.valueOf(Math.ceil(size / MONTH_MICROS))));
        }
        BigDecimal power = BigDecimal.ONE.scaleByPowerOfTen((int) Math.floor(Math.log10(size)));
        return IntStream.of(1, 2, 5, 10, 20)
                .mapToObj(factor -> new Step(Unit.NUMBER, power.multiply(BigDecimal.valueOf(factor))))
                .filter(step -> step.size() >= size)
                .findFirst()
                .orElseThrow();
    }

    public boolean isCalendar() {
        return unit != Unit.NUMBER;
    }

    /** About how long it is, in microseconds or as a difference of numbers. */
    public double size() {
        return amount.doubleValue() * (unit == Unit.MONTH ? MONTH_MICROS : 1);
    }

    /** Whether every step begins at a midnight. */
    public boolean isWholeDays() {
        return unit == Unit.MONTH || (isCalendar() && amount.longValue() % Time.DAY == 0);
    }

    /** The steps on the times of a series of this kind. Only whole days of a series in UTC follow the zone. */
    public StepGrid grid(TimeKind kind, @Nullable ZoneId zone) {
        if (!isCalendar()) {
            return new NumberGrid(amount);
        }
        boolean zoned = zone != null && kind == TimeKind.UTC && isWholeDays();
        return zoned || unit == Unit.MONTH
                ? new CalendarGrid(this, zoned ? requireNonNull(zone) : ZoneOffset.UTC)
                : new FixedGrid(amount.longValue(), firstDay() * Time.DAY);
    }

    /** The day, counted from 1970-01-01, on which step 0 begins. Weeks begin on the Monday before. */
    long firstDay() {
        return unit == Unit.WEEK ? -3 : 0;
    }

    @Override
    public String toString() {
        return switch (unit) {
            case NUMBER -> Decimals.format(amount.doubleValue());
            case MONTH -> amount.toPlainString() + "mo";
            case WEEK -> Decimals.format(size() / (7 * Time.DAY)) + "w";
            case FIXED ->
                MICROS.stream()
                        .filter(each -> amount.longValue() % each.getValue() == 0)
                        .map(each -> amount.longValue() / each.getValue() + each.getKey())
                        .findFirst()
                        .orElseThrow();
        };
    }
}
