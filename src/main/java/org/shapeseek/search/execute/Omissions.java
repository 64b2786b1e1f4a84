package org.shapeseek.search.execute;

import java.util.ArrayList;
import java.util.List;
import org.shapeseek.text.Text;

/**
 * The matches that a search has left out for a reason that its user may not expect.
 *
 * @param narrowly whether any was dropped only for an overlap of up to a quarter
 * @param uneven how many, at least, a channel ruled out by having too few points for its pattern, or too many
 */
public record Omissions(boolean narrowly, long uneven) {
    public static final Omissions NONE = new Omissions(false, 0);

    /** Those of two searches that share no match. */
    public Omissions plus(Omissions other) {
        return new Omissions(narrowly || other.narrowly, uneven + other.uneven);
    }

    /** Those of two searches that may share matches. */
    public Omissions or(Omissions other) {
        return new Omissions(narrowly || other.narrowly, Math.max(uneven, other.uneven));
    }

    /** What to tell the user. */
    public List<String> notes() {
        List<String> notes = new ArrayList<>();
        if (narrowly) {
            notes.add(
                    "some matches were left out only because a better one overlaps them by a quarter or less; for events that touch, give overlap 25%");
        }
        if (uneven > 0) {
            notes.add("a channel had too few points to compare, or too many, during at least " + Text.grouped(uneven)
                    + (uneven == 1 ? " window, which was" : " windows, which were")
                    + " left out; to line the channels up, give every, with fill previous if one is sparse");
        }
        return notes;
    }
}
