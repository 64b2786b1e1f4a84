package org.shapeseek.series;

import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoField;
import java.time.temporal.ChronoUnit;
import java.time.temporal.TemporalAccessor;
import org.shapeseek.text.Decimals;
import org.shapeseek.text.Text;

/**
 * The time of a point: a calendar time to the microsecond, or a plain number.
 *
 * @param kind how it prints
 * @param key sorts as the time does: microseconds since 1970, or a number's bits made to sort as a {@code long}
 */
public record Time(TimeKind kind, long key) {
    /** The length of a day in the keys of calendar times. */
    public static final long DAY = 86_400_000_000L;

    /** A row number, a tick or any other finite number. */
    public static Time of(double number) {
        if (!Double.isFinite(number)) {
            throw ShapeseekException.badInput("a time must be a finite number, got " + number);
        }
        return new Time(TimeKind.NUMBER, TimeKeys.keyOf(number));
    }

    /** A whole day. */
    public static Time of(LocalDate date) {
        return new Time(TimeKind.DATE, micros(date.atStartOfDay()));
    }

    /** A time without a zone. */
    public static Time of(LocalDateTime time) {
        return new Time(TimeKind.LOCAL, micros(time));
    }

    /** An instant. */
    public static Time of(Instant instant) {
        return new Time(TimeKind.UTC, micros(LocalDateTime.ofInstant(instant, ZoneOffset.UTC)));
    }

    /** Reads what {@link #toString} prints: a number, or ISO 8601. A space may stand for the {@code T}. */
    public static Time parse(String text) {
        double number = Decimals.parse(text);
        if (Double.isFinite(number)) {
            if (!Decimals.isKept(text, number)) {
                throw ShapeseekException.badInput("a number as a time keeps about 16 digits, got " + Text.quote(text)
                        + "; use a coarser unit, or ISO 8601");
            }
            return of(number);
        }
        try {
            if (text.length() <= "2024-01-31".length()) {
                return of(LocalDate.parse(text));
            }
            TemporalAccessor time = DateTimeFormatter.ISO_DATE_TIME.parse(text.replace(' ', 'T'));
            return time.isSupported(ChronoField.INSTANT_SECONDS)
                    ? of(Instant.from(time))
                    : of(LocalDateTime.from(time));
        } catch (DateTimeException e) {
            throw ShapeseekException.badInput(
                    "a time must be a number, or ISO 8601 such as 2024-01-31 or 2024-01-31T09:30:00Z, got "
                            + Text.quote(text));
        }
    }

    private static long micros(LocalDateTime time) {
        if (time.getYear() < 0 || time.getYear() > 9999) {
            throw ShapeseekException.badInput("a year must be from 0 to 9999, got " + time.getYear());
        }
        return time.toEpochSecond(ZoneOffset.UTC) * 1_000_000 + time.getLong(ChronoField.MICRO_OF_SECOND);
    }

    /** The number itself. Only for {@link TimeKind#NUMBER}. */
    public double toNumber() {
        if (kind.isCalendar()) {
            throw new IllegalStateException(this + " is a calendar time, not a number");
        }
        return TimeKeys.numberOf(key);
    }

    /** The instant, where a date is its midnight and a time without a zone is UTC. Only for calendar times. */
    public Instant toInstant() {
        if (!kind.isCalendar()) {
            throw new IllegalStateException(this + " is a number, not a calendar time");
        }
        return Instant.EPOCH.plus(key, ChronoUnit.MICROS);
    }

    @Override
    public String toString() {
        return switch (kind) {
            case NUMBER -> Decimals.format(toNumber());
            case DATE -> LocalDate.ofEpochDay(Math.floorDiv(key, DAY)).toString();
            case LOCAL -> toInstant().toString().replace("Z", "");
            case UTC -> toInstant().toString();
        };
    }
}
