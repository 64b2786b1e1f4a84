package org.shapeseek.ingest.format;

import it.unimi.dsi.fastutil.longs.Long2IntAVLTreeMap;
import it.unimi.dsi.fastutil.longs.Long2IntMap;
import it.unimi.dsi.fastutil.longs.Long2IntSortedMap;
import java.io.ByteArrayInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Map;
import java.util.TreeMap;
import javax.sound.midi.InvalidMidiDataException;
import javax.sound.midi.MidiEvent;
import javax.sound.midi.MidiSystem;
import javax.sound.midi.Sequence;
import javax.sound.midi.ShortMessage;
import org.shapeseek.ingest.spool.SeriesSink;
import org.shapeseek.ingest.table.FileReadContext;
import org.shapeseek.series.ShapeseekException;
import org.shapeseek.series.TimeKeys;
import org.shapeseek.series.TimeKind;

/** A series of pitches for each track and channel, timed in ticks. */
final class MidiFormat implements FileFormat {
    private static final int DRUMS = 9;
    private static final int MAX_BYTES = 16 << 20;

    @Override
    public String name() {
        return "MIDI";
    }

    @Override
    public boolean recognizes(SniffedInput source) {
        return source.startsWith("MThd\0");
    }

    @Override
    public void read(SniffedInput source, FileReadContext context) throws IOException {
        javax.sound.midi.Track[] tracks =
                sequence(source.input.head(MAX_BYTES + 1)).getTracks();
        for (int t = 0; t < tracks.length; t++) {
            // By channel and then by tick, the highest note that starts there.
            Map<Integer, Long2IntSortedMap> channels = new TreeMap<>();
            for (int i = 0; i < tracks[t].size(); i++) {
                MidiEvent event = tracks[t].get(i);
                if (event.getMessage() instanceof ShortMessage note
                        && note.getCommand() == ShortMessage.NOTE_ON
                        && note.getData2() > 0) {
                    if (note.getChannel() == DRUMS) {
                        context.note("skipped the drums, which have no pitch");
                        continue;
                    }
                    Long2IntSortedMap pitches =
                            channels.computeIfAbsent(note.getChannel(), _ -> new Long2IntAVLTreeMap());
                    if (pitches.containsKey(event.getTick())) {
                        context.note("kept the highest of notes that start together");
                    }
                    pitches.mergeInt(event.getTick(), note.getData1(), Math::max);
                }
            }
            for (Map.Entry<Integer, Long2IntSortedMap> channel : channels.entrySet()) {
                String name = "track" + t + "/channel" + channel.getKey();
                SeriesSink.PointAppender track =
                        context.open(() -> new SeriesSink.SeriesHeader(name, Map.of(), TimeKind.NUMBER, true));
                for (Long2IntMap.Entry note : channel.getValue().long2IntEntrySet()) {
                    track.add(TimeKeys.keyOf((double) note.getLongKey()), note.getIntValue());
                }
            }
        }
    }

    private static Sequence sequence(byte[] bytes) throws IOException {
        if (bytes.length > MAX_BYTES) {
            throw ShapeseekException.badInput("a MIDI file has at most 16 MB");
        }
        // The JDK's reader takes a track that is cut short for the end of the file, so count the whole ones first.
        ByteBuffer chunks = ByteBuffer.wrap(bytes);
        int whole = 0;
        for (long at = 0; at + 8 <= bytes.length; ) {
            boolean track = bytes[(int) at + 1] == 'T' && bytes[(int) at + 2] == 'r';
            at += 8 + Integer.toUnsignedLong(chunks.getInt((int) at + 4));
            whole += track && at <= bytes.length ? 1 : 0;
        }
        if (bytes.length < 14 || whole < chunks.getChar(10)) {
            throw new EOFException("it has fewer tracks than its header says");
        }
        if (chunks.getChar(8) == 2) {
            // The JDK rejects format 2, which differs from 1 only in that its tracks do not play together.
            chunks.putChar(8, (char) 1);
        }
        try {
            return MidiSystem.getSequence(new ByteArrayInputStream(bytes));
        } catch (InvalidMidiDataException e) {
            throw new IOException(e.getMessage(), e);
        }
    }
}
