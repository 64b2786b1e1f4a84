package org.shapeseek.view;

import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.temporal.ChronoUnit;
import org.shapeseek.series.Time;

/** Steps of whole days or months, which begin with a day of a zone's calendar. */
record CalendarGrid(Step step, ZoneId zone) implements StepGrid {
    private static final LocalDate EPOCH = LocalDate.EPOCH;

    @Override
    public long stepOf(long time) {
        LocalDate day = LocalDate.ofInstant(Instant.EPOCH.plus(time, ChronoUnit.MICROS), zone);
        long guess = step.unit() == Step.Unit.MONTH
                ? Math.floorDiv(
                        12L * (day.getYear() - EPOCH.getYear()) + day.getMonthValue() - 1,
                        step.amount().longValue())
                : Math.floorDiv(day.toEpochDay() - step.firstDay(), days());
        return correct(guess, time); // Some zones have set their clocks back across midnight.
    }

    @Override
    public long start(long number) {
        LocalDate day = step.unit() == Step.Unit.MONTH
                ? EPOCH.plusMonths(number * step.amount().longValue())
                : EPOCH.plusDays(step.firstDay() + number * days());
        return day.atStartOfDay(zone).toEpochSecond() * 1_000_000;
    }

    private long days() {
        return step.amount().longValue() / Time.DAY;
    }

    @Override
    public boolean hasVoidSteps() {
        return step.unit() != Step.Unit.MONTH;
    }
}
