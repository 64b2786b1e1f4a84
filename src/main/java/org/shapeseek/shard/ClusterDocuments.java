package org.shapeseek.shard;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.stream.Stream;
import org.apache.lucene.document.BinaryDocValuesField;
import org.apache.lucene.document.NumericDocValuesField;
import org.apache.lucene.document.StringField;
import org.apache.lucene.index.IndexableField;
import org.apache.lucene.util.BytesRef;
import org.shapeseek.index.format.Chunk;
import org.shapeseek.index.format.CommitData;
import org.shapeseek.index.format.Profile;
import org.shapeseek.index.format.Schema;

/** A cluster's two kinds of document, as the bytes that a client sends and the Lucene fields that a shard makes of them. */
public final class ClusterDocuments {
    /** The one field of a document's source, and the name of its mapping type and of the aggregation that takes calls. */
    public static final String NAME = "shapeseek";

    static final String MANIFEST = "manifest";
    static final String GENERATION = "generation";
    static final String NUMBER = "chunkNumber";

    /** Every Lucene field that a document can have. */
    public static final List<String> FIELDS = Stream.concat(
                    Schema.FIELDS.stream(), Stream.of(MANIFEST, GENERATION, NUMBER))
            .toList();

    private record Staged(long generation, Profile profile, Chunk chunk) {
        /** The version of a stored chunk. Every earlier one must stay readable: a recovery indexes old sources again. */
        static final int VERSION = 1;

        static final Wire<Staged> WIRE = new Wire<>(
                (staged, out) -> {
                    out.writeLong(staged.generation);
                    Wire.PROFILE.write(staged.profile, out);
                    Wire.writeBytes(staged.chunk.toBytes(), out);
                },
                in -> new Staged(in.readLong(), Wire.PROFILE.read(in), Chunk.fromBytes(Wire.readBytes(in))));
    }

    private static final String CHUNK_MARK = "c";
    private static final String MANIFEST_MARK = "m";

    private ClusterDocuments() {}

    public static String of(Chunk chunk, long generation, Profile profile) throws IOException {
        return CHUNK_MARK
                + Base64.getEncoder()
                        .encodeToString(Staged.WIRE.toBytes(Staged.VERSION, new Staged(generation, profile, chunk)));
    }

    public static String of(SeriesManifest manifest) throws IOException {
        return MANIFEST_MARK + Base64.getEncoder().encodeToString(manifest.toBytes());
    }

    public static SeriesManifest manifest(String document) throws IOException {
        return SeriesManifest.fromBytes(bytes(document));
    }

    /** The version of a stored document, which must be one that this release reads. */
    static int version(byte[] bytes, String kind, int newest) throws IOException {
        int version = Wire.version(bytes);
        if (version < 1 || version > newest) {
            throw new IOException("a " + kind + " has version " + version + ", and this release reads up to " + newest
                    + "; upgrade Shapeseek, and the plugin on every node");
        }
        return version;
    }

    private static byte[] bytes(String document) {
        return Base64.getDecoder().decode(document.substring(1));
    }

    public static List<IndexableField> fields(String document) throws IOException {
        if (document.startsWith(MANIFEST_MARK)) {
            String name = manifest(document).summary().info().name();
            return List.of(
                    new StringField(MANIFEST, name, org.apache.lucene.document.Field.Store.NO),
                    new BinaryDocValuesField(MANIFEST, new BytesRef(bytes(document))));
        }
        byte[] bytes = bytes(document);
        version(bytes, "chunk", Staged.VERSION);
        Staged staged = Staged.WIRE.fromBytes(bytes);
        List<IndexableField> fields =
                new ArrayList<>(staged.chunk.fields(staged.profile, CommitData.CLUSTER.current(), true));
        fields.add(new NumericDocValuesField(GENERATION, staged.generation));
        fields.add(new NumericDocValuesField(NUMBER, staged.chunk.number(staged.profile)));
        return fields;
    }
}
