package org.shapeseek.watch;

import static org.shapeseek.watch.store.StoredForm.DOUBLE;
import static org.shapeseek.watch.store.StoredForm.LONG;
import static org.shapeseek.watch.store.StoredForm.TEXT;

import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.time.Instant;
import java.util.List;
import java.util.TreeMap;
import org.shapeseek.query.Hit;
import org.shapeseek.series.Time;
import org.shapeseek.series.TimeKind;
import org.shapeseek.watch.store.StoredForm;

/** An alert as it is kept. Its hit is read only when it is wanted. */
@SuppressWarnings("ArrayRecordComponent") // Alerts are compared by id.
record StoredAlert(long id, long watchId, String watch, Instant seenAt, List<String> targets, byte[] hitBytes) {
    static final StoredForm<StoredAlert> FORM = new StoredForm<>(
            (alert, out) -> {
                out.writeLong(alert.id);
                out.writeLong(alert.watchId);
                TEXT.write(alert.watch, out);
                StoredForm.INSTANT.write(alert.seenAt, out);
                TEXT.list().write(alert.targets, out);
                StoredForm.BYTES.write(alert.hitBytes, out);
            },
            in -> new StoredAlert(
                    in.readLong(),
                    in.readLong(),
                    TEXT.read(in),
                    StoredForm.INSTANT.read(in),
                    TEXT.list().read(in),
                    StoredForm.BYTES.read(in)));

    private static final StoredForm<Time> TIME = new StoredForm<>(
            (time, out) -> {
                TEXT.write(time.kind().name(), out);
                out.writeLong(time.key());
            },
            in -> new Time(TimeKind.valueOf(TEXT.read(in)), in.readLong()));

    private static final StoredForm<Hit.Confirmation> CONFIRMATION = new StoredForm<>(
            (point, out) -> {
                out.writeLong(point.offset());
                TIME.write(point.time(), out);
            },
            in -> new Hit.Confirmation(in.readLong(), TIME.read(in)));

    private static final StoredForm<Hit.Stretch> STRETCH = new StoredForm<>(
            (stretch, out) -> {
                TEXT.write(stretch.series(), out);
                out.writeLong(stretch.start());
                out.writeLong(stretch.length());
                DOUBLE.list().write(stretch.values(), out);
                DOUBLE.writeOptional(stretch.similarity(), out);
            },
            in -> new Hit.Stretch(
                    TEXT.read(in), in.readLong(), in.readLong(), DOUBLE.list().read(in), DOUBLE.readOptional(in)));

    private static final StoredForm<Hit> HIT = new StoredForm<>(StoredAlert::writeHit, StoredAlert::readHit);

    static StoredAlert of(long id, StoredWatch stored, Instant seenAt, Hit hit) throws IOException {
        return new StoredAlert(
                id, stored.id(), stored.name(), seenAt, stored.watch().targets(), HIT.encode(hit));
    }

    Alert toAlert() throws IOException {
        return new Alert(id, watch, seenAt, HIT.decode(hitBytes), targets);
    }

    private static void writeHit(Hit hit, DataOutputStream out) throws IOException {
        TEXT.write(hit.series(), out);
        out.writeLong(hit.start());
        TIME.write(hit.from(), out);
        TIME.write(hit.to(), out);
        out.writeDouble(hit.distance());
        DOUBLE.list().write(hit.values(), out);
        DOUBLE.mapTo(LONG).writeOptional(hit.renaming(), out);
        out.writeLong(hit.length());
        DOUBLE.writeOptional(hit.similarity(), out);
        LONG.list().writeOptional(hit.turns(), out);
        CONFIRMATION.writeOptional(hit.confirmed(), out);
        out.writeBoolean(hit.flipped());
        STRETCH.list().write(hit.channels(), out);
    }

    private static Hit readHit(DataInputStream in) throws IOException {
        return new Hit(
                TEXT.read(in),
                in.readLong(),
                TIME.read(in),
                TIME.read(in),
                in.readDouble(),
                DOUBLE.list().read(in),
                in.readBoolean() ? new TreeMap<>(DOUBLE.mapTo(LONG).read(in)) : null,
                null,
                in.readLong(),
                DOUBLE.readOptional(in),
                LONG.list().readOptional(in),
                CONFIRMATION.readOptional(in),
                null,
                in.readBoolean(),
                STRETCH.list().read(in));
    }
}
