package org.shapeseek.engine;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.shapeseek.concurrent.Cancellation;
import org.shapeseek.query.Mode;
import org.shapeseek.query.Query;
import org.shapeseek.series.Series;
import org.shapeseek.series.ShapeseekException;
import org.shapeseek.series.Time;

/** Each note about time is raised, names an option that ends it, and leaves ordinary series alone. */
final class TimeNotesCases {
    private static final LocalDateTime START = LocalDateTime.of(2024, 1, 1, 0, 0);

    private TimeNotesCases() {}

    static void run(Engine index) {
        holes(index);
        unevenSteps(index);
        weekends(index);
        shortSeries(index);
    }

    private static Time minute(int minute) {
        return Time.of(START.plusMinutes(minute));
    }

    /** A series that rises throughout, and most of all at its 100th point. */
    private static void add(Engine index, String name, Stream<Time> times) {
        List<Time> all = times.toList();
        index.add(Series.of(
                        name,
                        IntStream.range(0, all.size())
                                .mapToDouble(i -> i < 100 ? i : i + 500)
                                .toArray())
                .withTimes(all));
    }

    private static Query.Builder jump(String series) {
        return Query.builder().pattern(0, 0, 1, 1).mode(Mode.CORRELATION).series(series);
    }

    private static void expect(Engine index, Query.Builder query, String... parts) {
        List<String> notes = index.search(query.build()).notes();
        assertEquals(parts.length, notes.size(), notes.toString());
        for (int i = 0; i < parts.length; i++) {
            assertTrue(notes.get(i).matches(".*" + parts[i] + ".*"), notes.get(i));
        }
    }

    private static void holes(Engine index) {
        add(index, "coin/Close", IntStream.range(0, 200).mapToObj(i -> minute(i < 100 ? i : i + 20)));
        add(index, "brief", IntStream.range(0, 200).mapToObj(i -> minute(i < 100 ? i : i + 19)));
        String hole = "coin/Close.* hole of 21m after 2024-01-01T01:39:00, where the usual step is 1m; give maxGap 5m";
        expect(index, jump("*"), hole);
        expect(index, jump("*").limit(5000), hole);
        expect(index, jump("brief"));
        expect(index, jump("coin/*").maxGap("5m"));
        expect(index, jump("coin/*").every("1m"), hole);
        expect(index, jump("coin/*").every("1m").fill("previous"));
        expect(index, Query.builder().like("coin/Close", 98, 4).series("brief"), "the example spans a hole of 21m");
        List<String> streamed = new ArrayList<>();
        index.searchAll(Query.builder().contour("UUU").build(), Cancellation.NONE, _ -> true, streamed::add);
        assertTrue(streamed.toString().matches(".*" + hole + ".*"), streamed.toString());

        expect(index, jump("coin/*").every("5m"), "mean of .coin/Close.* aggregate chart");
        expect(index, jump("coin/*").every("5m").aggregate("mean"));
        expect(index, jump("brief").every("5m"));
        ShapeseekException refusal = assertThrows(
                ShapeseekException.class,
                () -> index.search(jump("*").horizon("1h").build()));
        assertTrue(refusal.getMessage().endsWith("give every 1m"), refusal.getMessage());
    }

    private static void unevenSteps(Engine index) {
        add(
                index,
                "onChange",
                IntStream.range(0, 600)
                        .filter(i -> i % 9 == 0 || i % 9 == 1 || i % 9 == 3)
                        .mapToObj(TimeNotesCases::minute));
        expect(index, jump("onChange"), "uneven steps, from 1m to 6m.* every 2m with fill previous");
        expect(index, jump("onChange").every("2m").fill("previous"));
    }

    private static void weekends(Engine index) {
        LocalDate first = START.toLocalDate();
        List<LocalDate> days = first.datesUntil(first.plusYears(1))
                .filter(day -> day.getDayOfWeek().getValue() < 6 && day.getDayOfYear() % 40 != 0)
                .toList();
        add(index, "dates", days.stream().map(Time::of));
        add(index, "closes", days.stream().map(day -> Time.of(day.atTime(16, 0))));
        for (String series : List.of("dates", "closes")) {
            expect(index, jump(series).limit(300).spacing(1));
            expect(index, jump(series).duration(100));
        }
    }

    private static void shortSeries(Engine index) {
        add(index, "host/whole", IntStream.range(0, 50).mapToObj(TimeNotesCases::minute));
        add(index, "host/ended", IntStream.range(0, 9).mapToObj(TimeNotesCases::minute));
        add(index, "host/-rare", Stream.of(minute(0), minute(22), minute(40)));
        for (int host = 0; host < 3; host++) {
            add(
                    index,
                    "host/" + host,
                    IntStream.range(0, 50).filter(i -> i != 21).mapToObj(TimeNotesCases::minute));
        }
        expect(
                index,
                jump("host/*").from(minute(20)).to(minute(23)),
                "4 series were too short.* needs 4 points, and the longest, .host/0., has 3");
        expect(index, jump("host/*").from(minute(20)).to(minute(24)), "1 series was too short");
        expect(index, jump("host/whole").from(minute(20)).to(minute(23)));
        expect(index, jump("host/*").from(minute(20)).to(minute(23)).every("1m").fill("previous"));
    }
}
