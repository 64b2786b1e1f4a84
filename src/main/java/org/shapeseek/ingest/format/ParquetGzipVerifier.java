package org.shapeseek.ingest.format;

import dev.hardwood.internal.metadata.DataPageHeaderV2;
import dev.hardwood.internal.metadata.PageHeader;
import dev.hardwood.internal.thrift.PageHeaderReader;
import dev.hardwood.internal.thrift.ThriftCompactReader;
import dev.hardwood.metadata.ColumnChunk;
import dev.hardwood.metadata.CompressionCodec;
import dev.hardwood.metadata.FileMetaData;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.GZIPInputStream;

/**
 * Verifies the pages of a Parquet file that are packed with gzip. Hardwood verifies Parquet's own page checksums, which
 * most files lack, but gzip's only where libdeflate is installed. Its public API does not show pages, hence the internal
 * classes.
 */
final class ParquetGzipVerifier {
    private ParquetGzipVerifier() {}

    static void verify(Path file, FileMetaData metadata) throws IOException {
        List<ColumnChunk> chunks = metadata.rowGroups().stream()
                .flatMap(group -> group.columns().stream())
                .filter(chunk -> chunk.metaData().codec() == CompressionCodec.GZIP
                        && chunk.metaData().numValues() > 0)
                .toList();
        try (FileChannel channel = FileChannel.open(file);
                Arena arena = Arena.ofConfined()) {
            MemorySegment bytes = channel.map(FileChannel.MapMode.READ_ONLY, 0, channel.size(), arena);
            for (ColumnChunk chunk : chunks) {
                long end = chunk.chunkStartOffset() + chunk.metaData().totalCompressedSize();
                for (long at = chunk.chunkStartOffset(); at < end; ) {
                    at += verifyPage(bytes.asSlice(at, Math.min(bytes.byteSize() - at, 1 << 30)));
                }
            }
        }
    }

    /** Verifies the page that these bytes start with, and returns its length. */
    private static long verifyPage(MemorySegment bytes) throws IOException {
        ThriftCompactReader thrift = new ThriftCompactReader(bytes.asByteBuffer());
        PageHeader header = PageHeaderReader.read(thrift);
        MemorySegment body = bytes.asSlice(thrift.getBytesRead(), header.compressedPageSize());
        DataPageHeaderV2 v2 = header.dataPageHeaderV2();
        // A version 2 page starts with its levels, which are never packed.
        int levels = v2 == null ? 0 : v2.repetitionLevelsByteLength() + v2.definitionLevelsByteLength();
        if ((v2 == null || v2.isCompressed()) && body.byteSize() > levels) {
            int expected = header.uncompressedPageSize() - levels;
            byte[] packed = body.asSlice(levels).toArray(ValueLayout.JAVA_BYTE);
            try (InputStream in = new GZIPInputStream(new ByteArrayInputStream(packed))) {
                in.skipNBytes(expected);
                if (in.read() >= 0) {
                    throw new IOException("a page is longer than its header says");
                }
            }
        }
        return thrift.getBytesRead() + body.byteSize();
    }
}
