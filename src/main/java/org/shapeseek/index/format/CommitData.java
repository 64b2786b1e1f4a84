package org.shapeseek.index.format;

import java.io.IOException;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.apache.lucene.codecs.CodecUtil;
import org.apache.lucene.index.IndexFormatTooNewException;
import org.apache.lucene.index.SegmentInfos;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.IOContext;
import org.apache.lucene.store.IndexInput;
import org.jspecify.annotations.Nullable;
import org.shapeseek.series.ShapeseekException;
import org.shapeseek.text.Text;

/**
 * What each Lucene commit says about itself: that it is Shapeseek's, in which format, and with which profile.
 *
 * @param log null if all points are in chunks
 */
public record CommitData(
        int format, Profile profile, @Nullable LogPosition log) {
    private static final String FORMAT_KEY = "shapeseek.format";
    private static final String LOG_KEY = "shapeseek.log";
    private static final String LOG_LENGTH_KEY = "shapeseek.log.committed";

    /** The format of a cluster's chunks, which does not move with that of local indexes. Its mapping has the same entries as a commit. */
    public static final FormatRange CLUSTER = new FormatRange(1, 1);

    public CommitData(int format, Profile profile) {
        this(format, profile, null);
    }

    /** Whether appended points may wait in a log. A release that knows only format 1 would not look there. */
    public boolean allowsLog() {
        return format >= 2;
    }

    public Map<String, String> toMap() {
        Map<String, String> data = new TreeMap<>(profile.settings());
        data.put(FORMAT_KEY, Integer.toString(format));
        if (log != null) {
            data.put(LOG_KEY, log.file());
            data.put(LOG_LENGTH_KEY, Long.toString(log.committed()));
        }
        return data;
    }

    /** Refuses a commit of another program, or of a format outside the range. */
    public static CommitData parse(Map<String, String> data, FormatRange readable, String place) {
        String text = data.get(FORMAT_KEY);
        if (text == null) {
            throw ShapeseekException.badInput(
                    place + " holds another program's index; choose another place for Shapeseek's");
        }
        int format = text.matches("[0-9]{1,9}") ? Integer.parseInt(text) : -1;
        if (format > readable.current()) {
            throw ShapeseekException.badInput("the index in " + place + " has format " + format
                    + " from a newer release, and this one reads " + readable + "; upgrade Shapeseek to open it");
        }
        if (format < readable.oldest()) {
            throw ShapeseekException.badInput("the index in " + place + " has the unknown format " + Text.quote(text)
                    + ", and this release reads " + readable + "; restore it from a backup");
        }
        String log = data.get(LOG_KEY);
        String length = data.getOrDefault(LOG_LENGTH_KEY, "");
        if (log != null && !(LogPosition.isLog(log) && length.matches("[0-9]{1,18}"))) {
            throw ShapeseekException.badInput("the index in " + place + " names the unknown log " + Text.quote(log)
                    + "; restore it from a backup");
        }
        return new CommitData(
                format, Profile.of(data), log == null ? null : new LogPosition(log, Long.parseLong(length)));
    }

    /** Reads a commit's file, and refuses it if this release cannot read its segments. */
    public static SegmentInfos readCommit(Directory directory, String file, FormatRange readable, String place)
            throws IOException {
        SegmentInfos commit;
        try {
            commit = SegmentInfos.readCommit(directory, file);
        } catch (IndexFormatTooNewException e) {
            verifyFiles(directory, List.of(file));
            throw e;
        } catch (IllegalArgumentException e) { // The file's checksum holds, and it names an unknown codec or version.
            throw new ShapeseekException(
                    ShapeseekException.Code.BAD_INPUT,
                    "the index in " + place
                            + " was written by a newer release or another program; upgrade Shapeseek to open it",
                    e);
        }
        CommitData _ = parse(commit.getUserData(), readable, place);
        return commit;
    }

    /** Throws if a file's checksum is wrong. That tells a damaged header from one that a newer release wrote. */
    public static void verifyFiles(Directory directory, Collection<String> files) throws IOException {
        for (String file : files) {
            try (IndexInput in = directory.openInput(file, IOContext.READONCE)) {
                CodecUtil.checksumEntireFile(in);
            }
        }
    }
}
