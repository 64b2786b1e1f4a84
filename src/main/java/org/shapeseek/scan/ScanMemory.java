package org.shapeseek.scan;

import org.shapeseek.series.ShapeseekException;
import org.shapeseek.text.Text;

/** Adds up the estimated memory of the series that a scan follows at once, and refuses more before the heap runs out. */
final class ScanMemory {
    /** A series without its text and its points, with what the reader of a stream keeps of it. */
    static final int SERIES_BYTES = 420;

    /** A point's value and time. */
    static final int POINT_BYTES = Double.BYTES + Long.BYTES;

    /** The open step of a series that is resampled. */
    static final int RESAMPLER_BYTES = 250;

    /** One pattern's verifier or automaton on one series, without what grows with the pattern's length. */
    static final int RECOGNIZER_BYTES = 200;

    /** What a recognizer of all a pattern's lengths keeps for each: a bit for each group that it is in. */
    static final int LENGTH_BYTES = 1;

    /** One query's {@link SeriesScan}, without the matches that it holds. */
    static final int SCAN_BYTES = 400;

    /** What a search of turning points keeps for each point of its pattern: about two turns, and their values. */
    static final int TURN_BYTES = 250;

    /** A channel without its points, or a series' tie to one. */
    static final int CHANNEL_BYTES = 500;

    /** The program itself, and the buffers of the reader. */
    private static final long RESERVED_BYTES = 20 << 20;

    private final long limit;
    private long used;
    private int series;

    ScanMemory(long limit) {
        this.limit = limit;
    }

    /** Four fifths of the heap that the program itself leaves, so that the garbage collector has room to work. */
    static long usualLimit() {
        return Math.max(1 << 20, (Runtime.getRuntime().maxMemory() - RESERVED_BYTES) / 5 * 4);
    }

    /** One series' part of the memory. */
    final class Share {
        private long bytes;

        Share() {
            series++;
        }

        void add(long more) {
            bytes += more;
            used += more;
            if (used > limit) {
                throw ShapeseekException.badInput("a scan keeps the latest points of every series of a stream, and "
                        + Text.count(series, "series") + " need more than the " + Text.grouped(limit >> 20)
                        + " MB that it may use; check --key, give the data as a file, or raise the heap,"
                        + " as in SHAPESEEK_JAVA_OPTS=-Xmx8g");
            }
        }

        void release() {
            used -= bytes;
            series--;
        }
    }
}
