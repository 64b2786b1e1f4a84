package org.shapeseek.index.write;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.lucene.index.CodecReader;
import org.apache.lucene.index.CorruptIndexException;
import org.apache.lucene.index.FilterMergePolicy;
import org.apache.lucene.index.MergePolicy;
import org.apache.lucene.index.MergeTrigger;
import org.apache.lucene.index.SegmentCommitInfo;
import org.apache.lucene.index.SegmentInfos;
import org.apache.lucene.index.SegmentReader;
import org.apache.lucene.util.StringHelper;
import org.jspecify.annotations.Nullable;
import org.shapeseek.index.read.DamageReport;
import org.shapeseek.text.Text;

/**
 * Keeps damaged segments out of merges. When Lucene itself meets one it closes the writer, and the next writer picks the
 * same merge, so that nothing could be written, not even the deletion of the damaged series. Here a merge verifies its
 * segments first, on its own thread, and is called off if one fails.
 */
final class DamageAvoidingMergePolicy extends FilterMergePolicy {
    private final Set<String> damaged;
    private final Path folder;

    /** The set holds the ids of the segments found damaged, and must be safe for threads. */
    DamageAvoidingMergePolicy(MergePolicy in, Set<String> damaged, Path folder) {
        super(in);
        this.damaged = damaged;
        this.folder = folder;
    }

    @Override
    public @Nullable MergeSpecification findMerges(MergeTrigger trigger, SegmentInfos infos, MergeContext context)
            throws IOException {
        return verifying(in.findMerges(trigger, undamaged(infos), context));
    }

    @Override
    public @Nullable MergeSpecification findFullFlushMerges(
            MergeTrigger trigger, SegmentInfos infos, MergeContext context) throws IOException {
        return verifying(in.findFullFlushMerges(trigger, undamaged(infos), context));
    }

    @Override
    public @Nullable MergeSpecification findForcedMerges(
            SegmentInfos infos, int wanted, Map<SegmentCommitInfo, Boolean> chosen, MergeContext context)
            throws IOException {
        return verifying(in.findForcedMerges(undamaged(infos), wanted, chosen, context));
    }

    private SegmentInfos undamaged(SegmentInfos infos) {
        SegmentInfos rest = new SegmentInfos(infos.getIndexCreatedVersionMajor());
        for (SegmentCommitInfo segment : infos) {
            if (!damaged.contains(id(segment))) {
                rest.add(segment);
            }
        }
        return rest;
    }

    private static String id(SegmentCommitInfo segment) {
        return StringHelper.idToString(segment.info.getId());
    }

    private @Nullable MergeSpecification verifying(@Nullable MergeSpecification chosen) {
        if (chosen == null) {
            return null;
        }
        MergeSpecification merges = new MergeSpecification();
        for (OneMerge merge : chosen.merges) {
            merges.add(new OneMerge(merge.segments) {
                @Override
                public CodecReader wrapForMerge(CodecReader reader) throws IOException {
                    checkAborted();
                    verify((SegmentReader) reader);
                    return reader;
                }
            });
        }
        return merges;
    }

    private void verify(SegmentReader segment) throws IOException {
        try {
            segment.checkIntegrity();
        } catch (CorruptIndexException e) {
            if (damaged.add(id(segment.getSegmentInfo()))) {
                System.getLogger(DamageAvoidingMergePolicy.class.getName())
                        .log(
                                System.Logger.Level.ERROR,
                                "the index in " + folder + " is damaged in segment " + segment.getSegmentName()
                                        + losses(segment) + "; " + DamageReport.REMEDY);
            }
            throw new MergeAbortedException(e.getMessage());
        }
    }

    private static String losses(SegmentReader segment) {
        try {
            List<String> series = DamageReport.seriesIn(segment);
            return series.isEmpty() ? ", but no series has lost points" : ", in the series " + Text.some(series);
        } catch (IOException | RuntimeException | AssertionError e) {
            return ", whose series cannot be listed (" + e + ")";
        }
    }
}
