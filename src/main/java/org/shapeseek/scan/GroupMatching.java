package org.shapeseek.scan;

import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import java.io.IOException;
import java.util.BitSet;
import java.util.function.LongConsumer;
import org.shapeseek.match.StreamRecognizer;

/** Runs a group's recognizer over one series, and hands its matches to their queries. */
final class GroupMatching implements StreamRecognizer.Found {
    private final RecentPoints points;
    private final BitSet chosen;
    private final ScanMemory.Share share;
    private final StreamRecognizer recognizer;
    private final QueryGroup group;
    private final Int2ObjectMap<SeriesScan> scans = new Int2ObjectOpenHashMap<>(0);

    /** The queries that must hear of the next point, whether or not it ends a match. */
    private final BitSet waiting = new BitSet();

    GroupMatching(QueryGroup group, RecentPoints points, BitSet chosen, ScanMemory.Share share) {
        this.group = group;
        this.recognizer = group.recognizers.get();
        this.points = points;
        this.chosen = chosen;
        this.share = share;
        share.add(group.recognizerBytes);
        chosen.stream().filter(i -> group.queries.get(i).needsEveryPoint()).forEach(waiting::set);
    }

    /** Takes the points from this one on. Only the last of them can end a match. */
    void step(int from) throws IOException {
        for (int at = from; at < points.points(); at++) {
            recognizer.step(points.values(0, points.points()), at, this);
        }
        for (int i = waiting.nextSetBit(0); i >= 0; i = waiting.nextSetBit(i + 1)) {
            waiting.set(i, scan(i).afterPoint());
        }
    }

    void end() throws IOException {
        for (int i = waiting.nextSetBit(0); i >= 0; i = waiting.nextSetBit(i + 1)) {
            scan(i).end();
        }
    }

    void openTimes(LongConsumer times) {
        scans.values().forEach(scan -> scan.openTimes(times));
    }

    private SeriesScan scan(int number) throws IOException {
        SeriesScan scan = scans.get(number);
        if (scan == null) {
            ScanQuery query = group.queries.get(number);
            long turns = query.needsEveryPoint() ? query.spec.length() + 3 : 0;
            share.add(ScanMemory.SCAN_BYTES + ScanMemory.TURN_BYTES * turns);
            scan = new SeriesScan(query, points);
            scans.put(number, scan);
        }
        return scan;
    }

    @Override
    public double ceiling(int pattern) {
        int owner = group.owners.getInt(pattern);
        return chosen.get(owner)
                ? group.queries.get(owner).ceiling(group.matchers.get(pattern).length())
                : -1;
    }

    @Override
    public void match(int pattern, double distance) throws IOException {
        int owner = group.owners.getInt(pattern);
        if (distance <= ceiling(pattern)) {
            scan(owner).window(pattern - group.firstMatchers.getInt(owner), distance);
            waiting.set(owner);
        }
    }
}
