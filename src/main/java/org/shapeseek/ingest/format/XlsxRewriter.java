package org.shapeseek.ingest.format;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Pattern;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/**
 * Copies a workbook without the two valid things that fastexcel rejects. The namespace of a Strict workbook's relationships
 * becomes the usual one, and ISO 8601 date cells ({@code t="d"}) become text.
 */
final class XlsxRewriter {
    private static final String STRICT = "http://purl.oclc.org/ooxml/officeDocument/relationships";
    private static final String USUAL = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
    private static final Pattern DATE_CELL =
            Pattern.compile("(<(?:\\w{1,20}:)?c(?=\\s)[^<>]{0,200}?\\st\\s*=\\s*[\"'])d(?=[\"'])");
    private static final int BLOCK = 1 << 16;

    private XlsxRewriter() {}

    /** Returns whether the copy differs. */
    static boolean rewrite(Path workbook, Path copy) throws IOException {
        boolean changed = false;
        try (ZipArchive zip = ZipArchive.open(workbook);
                ZipOutputStream out = new ZipOutputStream(new BufferedOutputStream(Files.newOutputStream(copy)))) {
            out.setLevel(Deflater.BEST_SPEED);
            for (ZipEntry part : zip.members()) {
                if (part.getName().endsWith(".xml") || part.getName().endsWith(".rels")) {
                    out.putNextEntry(new ZipEntry(part.getName()));
                    try (InputStream in = zip.open(part)) {
                        changed |= rewrite(in, out);
                    }
                }
            }
        }
        return changed;
    }

    /** Latin-1 passes every byte through. Blocks are cut before a tag, so that none is split. */
    private static boolean rewrite(InputStream in, OutputStream out) throws IOException {
        boolean changed = false;
        String rest = "";
        for (boolean more = true; more; ) {
            byte[] block = in.readNBytes(BLOCK);
            more = block.length == BLOCK;
            String text = rest + new String(block, ISO_8859_1);
            int lastTag = text.lastIndexOf('<');
            int cut = more && lastTag > 0 ? lastTag : text.length();
            String before = text.substring(0, cut);
            String after = DATE_CELL.matcher(before.replace(STRICT, USUAL)).replaceAll("$1str");
            changed |= !after.equals(before);
            out.write(after.getBytes(ISO_8859_1));
            rest = text.substring(cut);
        }
        return changed;
    }
}
