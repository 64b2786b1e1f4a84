package org.shapeseek.watch;

import java.io.IOException;
import java.util.Collections;
import java.util.List;
import org.shapeseek.query.QueryCodec;
import org.shapeseek.query.SearchSpec;
import org.shapeseek.series.ShapeseekException;
import org.shapeseek.watch.store.StoredForm;

/**
 * A watch as it is kept.
 *
 * @param id a random number, which tells it from an earlier watch of the same name
 * @param search its search, with the example looked up. It is read only when needed, so that it cannot harm other watches.
 */
@SuppressWarnings("ArrayRecordComponent") // Watches are compared by id.
record StoredWatch(long id, Watch watch, byte[] search) {
    static final StoredForm<SearchSpec> SEARCH = new StoredForm<>(QueryCodec::write, QueryCodec::read);

    static final StoredForm<StoredWatch> FORM = new StoredForm<>(
            (stored, out) -> {
                out.writeLong(stored.id);
                StoredForm.TEXT.write(stored.name(), out);
                QueryCodec.writeFields(stored.watch.query(), out);
                StoredForm.TEXT.list().write(stored.watch.targets(), out);
                StoredForm.INSTANT.write(stored.watch.createdAt(), out);
                StoredForm.BYTES.write(stored.search, out);
            },
            in -> new StoredWatch(
                    in.readLong(),
                    new Watch(
                            StoredForm.TEXT.read(in),
                            Collections.unmodifiableMap(QueryCodec.readFields(in)),
                            StoredForm.TEXT.list().read(in),
                            StoredForm.INSTANT.read(in)),
                    StoredForm.BYTES.read(in)));

    String name() {
        return watch.name();
    }

    /** The document that says where each series ended when the watch was made. */
    String startKey() {
        return "start-" + Long.toHexString(id);
    }

    SearchSpec spec() {
        try {
            return SEARCH.decode(search);
        } catch (IOException e) {
            throw new ShapeseekException(
                    ShapeseekException.Code.BAD_INPUT,
                    "this watch was made by a newer release; upgrade Shapeseek to evaluate it",
                    e);
        }
    }

    StoredWatch withTargets(List<String> targets) {
        return new StoredWatch(id, new Watch(name(), watch.query(), targets, watch.createdAt()), search);
    }
}
