package org.shapeseek.ingest.table;

import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.shapeseek.ingest.cell.TimeOfDayParser;

/** Recognizes the hour that local times repeat when summer time ends, in any of the world's zones. */
final class ClockChanges {
    private static final long HOUR = TimeOfDayParser.HOUR;
    private static final int MAX_REMEMBERED = 1 << 16;

    /** A smaller step back is a row that came late. */
    private static final long LEAST_STEP = 10 * TimeOfDayParser.MINUTE;

    private static final Map<Long, Boolean> REPEATED_HOURS = new ConcurrentHashMap<>();

    private ClockChanges() {}

    /** Whether a clock that showed one local time can have shown the other next, because it was put back. */
    static boolean wentBack(long before, long after) {
        long hour = Math.floorDiv(after, HOUR);
        return before - after >= LEAST_STEP && before <= (hour + 1) * HOUR && isInRepeatedHour(after);
    }

    static boolean isInRepeatedHour(long time) {
        long hour = Math.floorDiv(time, HOUR);
        int ofDay = Math.floorMod(hour, 24);
        if (ofDay > 3 && ofDay < 23) {
            return false;
        }
        if (REPEATED_HOURS.size() > MAX_REMEMBERED) {
            REPEATED_HOURS.clear();
        }
        return REPEATED_HOURS.computeIfAbsent(hour, _ -> {
            LocalDateTime middle = LocalDateTime.ofEpochSecond(3600 * hour + 1800, 0, ZoneOffset.UTC);
            return ZoneId.getAvailableZoneIds().stream()
                    .anyMatch(zone ->
                            ZoneId.of(zone).getRules().getValidOffsets(middle).size() > 1);
        });
    }
}
