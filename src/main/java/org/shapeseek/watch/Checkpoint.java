package org.shapeseek.watch;

import static java.util.Objects.requireNonNull;

import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.shapeseek.watch.store.StoredForm;

/**
 * How far every watch had come in every series when an alert was the latest. Later alerts tell the rest.
 *
 * @param marks by the watch's id, and then by series
 * @param origins see {@link FollowedSeries#origin}
 */
record Checkpoint(long alertId, Map<Long, Map<String, Mark>> marks, Map<String, Long> origins) {
    static final String KEY = "progress";
    static final StoredForm<Checkpoint> FORM = new StoredForm<>(Checkpoint::write, Checkpoint::read);

    private static final byte NONE = 0;
    private static final byte SAME = 1;
    private static final byte OTHER = 2;

    static Checkpoint empty() {
        return new Checkpoint(0, new HashMap<>(), new HashMap<>());
    }

    /** Most watches have the same mark in a series, which then takes a byte. */
    private void write(DataOutputStream out) throws IOException {
        Set<String> names = new HashSet<>();
        marks.values().forEach(own -> names.addAll(own.keySet()));
        out.writeLong(alertId);
        StoredForm.LONG.list().write(List.copyOf(marks.keySet()), out);
        out.writeInt(names.size());
        for (String name : names) {
            StoredForm.TEXT.write(name, out);
            out.writeLong(origins.getOrDefault(name, FollowedSeries.UNKNOWN_ORIGIN));
            Mark last = null;
            for (Map<String, Mark> own : marks.values()) {
                Mark mark = own.get(name);
                out.writeByte(mark == null ? NONE : mark.equals(last) ? SAME : OTHER);
                if (mark != null && !mark.equals(last)) {
                    Mark.FORM.write(mark, out);
                    last = mark;
                }
            }
        }
    }

    private static Checkpoint read(DataInputStream in) throws IOException {
        Checkpoint read = new Checkpoint(in.readLong(), new LinkedHashMap<>(), new HashMap<>());
        StoredForm.LONG.list().read(in).forEach(id -> read.marks.put(id, new HashMap<>()));
        for (int left = in.readInt(); left > 0; left--) {
            String name = StoredForm.TEXT.read(in);
            read.origins.put(name, in.readLong());
            Mark last = null;
            for (Map<String, Mark> own : read.marks.values()) {
                byte kind = in.readByte();
                last = kind == OTHER ? Mark.FORM.read(in) : last;
                if (kind != NONE) {
                    own.put(name, requireNonNull(last));
                }
            }
        }
        return read;
    }
}
