package org.shapeseek.index.maintenance;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.lucene.codecs.CodecUtil;
import org.apache.lucene.index.SegmentInfos;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.IOContext;
import org.apache.lucene.store.IndexInput;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.StringHelper;
import org.shapeseek.index.format.CommitData;
import org.shapeseek.index.format.FormatRange;

/** A {@code segments_N} file alone. Lucene's reader of it, {@link SegmentInfos}, fails unless every segment's {@code .si} is sound. */
record CommitFile(List<Segment> segments, CommitData data) {
    /** What a commit says of one segment. */
    record Segment(String name, BytesRef id, String codec, long deletionGeneration, int deleted) {}

    /** Reads the latest commit, by the layout that {@link SegmentInfos} documents. */
    static CommitFile read(Directory directory, String place) throws IOException {
        String file = SegmentInfos.getLastCommitSegmentsFileName(directory);
        try (IndexInput in = directory.openInput(file, IOContext.READONCE)) {
            CodecUtil.checksumEntireFile(in);
            in.seek(0);
            CodecUtil.checkHeader(in, "segments", SegmentInfos.VERSION_86, SegmentInfos.VERSION_86);
            in.skipBytes(StringHelper.ID_LENGTH);
            in.readString(); // The generation.
            skipVInts(in, 4); // The versions of Lucene that wrote the commit and created the index.
            in.skipBytes(Long.BYTES); // The count of changes.
            in.readVLong(); // The counter that names segments.
            int count = CodecUtil.readBEInt(in);
            skipVInts(in, count > 0 ? 3 : 0); // The oldest segment's version.
            List<Segment> segments = new ArrayList<>();
            for (int i = 0; i < count; i++) {
                segments.add(readSegment(in));
            }
            return new CommitFile(segments, CommitData.parse(in.readMapOfStrings(), FormatRange.SUPPORTED, place));
        }
    }

    private static Segment readSegment(IndexInput in) throws IOException {
        String name = in.readString();
        byte[] id = new byte[StringHelper.ID_LENGTH];
        in.readBytes(id, 0, id.length);
        Segment segment =
                new Segment(name, new BytesRef(id), in.readString(), CodecUtil.readBELong(in), CodecUtil.readBEInt(in));
        in.skipBytes(2 * Long.BYTES + Integer.BYTES); // Updates of doc values and soft deletes, which are not used.
        in.skipBytes(in.readByte() == 1 ? StringHelper.ID_LENGTH : 0);
        in.readSetOfStrings();
        for (int fields = CodecUtil.readBEInt(in); fields > 0; fields--) {
            in.skipBytes(Integer.BYTES);
            in.readSetOfStrings();
        }
        return segment;
    }

    private static void skipVInts(IndexInput in, int count) throws IOException {
        for (int i = 0; i < count; i++) {
            in.readVInt();
        }
    }
}
