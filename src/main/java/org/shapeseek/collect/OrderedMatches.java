package org.shapeseek.collect;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.function.Consumer;
import org.apache.lucene.util.IOConsumer;
import org.jspecify.annotations.Nullable;
import org.shapeseek.field.Amount;
import org.shapeseek.query.Spacing;

/**
 * Keeps every match that no better one is too near, and passes each on, by start, as soon as that is certain. The series
 * must come one after the other.
 */
public final class OrderedMatches implements MatchCollector {
    private final Queue<Match> held = new PriorityQueue<>(Match.BY_PLACE);
    private final StreamingSpacingFilter spacing;
    /** What an overlap of a quarter would keep, where that keeps more. It decides each match no later than the other. */
    private final @Nullable StreamingSpacingFilter lenient;

    private final Queue<Match> keptIfLenient = new ArrayDeque<>(0);
    private final Consumer<Match> droppedNarrowly;
    private String series = "";

    public OrderedMatches(Spacing spacing, int shortest, IOConsumer<Match> sink) {
        this(spacing, shortest, sink, null);
    }

    /** It also tells of each match that an overlap of a quarter would have kept, if asked. */
    public OrderedMatches(
            Spacing spacing, int shortest, IOConsumer<Match> sink, @Nullable Consumer<Match> droppedNarrowly) {
        this.droppedNarrowly = droppedNarrowly != null ? droppedNarrowly : _ -> {};
        this.spacing = new StreamingSpacingFilter(spacing, shortest, match -> {
            tellOfThoseBefore(match);
            sink.accept(match);
        });
        Amount overlap = spacing.overlap();
        boolean isStricter = overlap != null && overlap.size() < (overlap.percent() ? 25 : shortest / 4.0);
        this.lenient = droppedNarrowly != null && isStricter
                ? new StreamingSpacingFilter(Spacing.ofPercent(25), shortest, keptIfLenient::add)
                : null;
    }

    private void tellOfThoseBefore(Match kept) {
        while (!keptIfLenient.isEmpty() && Match.BY_PLACE.compare(keptIfLenient.element(), kept) <= 0) {
            Match other = keptIfLenient.remove();
            if (!other.equals(kept)) {
                droppedNarrowly.accept(other);
            }
        }
    }

    @Override
    public void collect(Match match) throws IOException {
        if (!match.series().equals(series)) {
            advanceTo(Long.MAX_VALUE);
            series = match.series();
        }
        held.add(match);
    }

    @Override
    public void advanceTo(long start) throws IOException {
        while (!held.isEmpty() && held.element().start() < start) {
            Match match = held.remove();
            if (lenient != null) {
                lenient.offer(match);
            }
            spacing.offer(match);
        }
        if (lenient != null) {
            lenient.advanceTo(start);
        }
        spacing.advanceTo(start);
        if (start == Long.MAX_VALUE) {
            keptIfLenient.forEach(droppedNarrowly);
            keptIfLenient.clear();
        }
    }

    /** How many matches wait to be decided. */
    public int waiting() {
        return held.size() + spacing.waiting();
    }
}
