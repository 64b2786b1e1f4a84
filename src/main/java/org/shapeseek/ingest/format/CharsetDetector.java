package org.shapeseek.ingest.format;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.shapeseek.ingest.cell.FixableInputException.withAdvice;
import static org.shapeseek.ingest.cell.ReadOptionHint.option;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.mozilla.universalchardet.UniversalDetector;
import org.shapeseek.series.ShapeseekException;

/** Tells a text file's character set. */
final class CharsetDetector {
    private static final Pattern WORD_FOR_DATE =
            Pattern.compile("[^\uFFFD]*(年[^\uFFFD]*月|日付|日時|日期|时间|時間|날짜)[^\uFFFD]*");

    private static final Charset WESTERN = Charset.forName("windows-1252");
    private static final int EVIDENCE_BYTES = 1 << 16;

    private CharsetDetector() {}

    /** The form of Unicode that a byte-order mark or the places of zero bytes show, and else UTF-8. */
    static Charset unicode(byte[] head) {
        String start = HexFormat.of().formatHex(head, 0, Math.min(head.length, 4));
        if (start.equals("fffe0000") || start.equals("0000feff")) {
            return start.startsWith("ff") ? StandardCharsets.UTF_32LE : StandardCharsets.UTF_32BE;
        }
        int pairs = Math.min(head.length, 512) / 2;
        long even = IntStream.range(0, pairs)
                .filter(i -> head[2 * i] == 0 && head[2 * i + 1] != 0)
                .count();
        long odd = IntStream.range(0, pairs)
                .filter(i -> head[2 * i] != 0 && head[2 * i + 1] == 0)
                .count();
        if (start.startsWith("fffe") || 2 * odd > pairs) {
            return StandardCharsets.UTF_16LE;
        }
        return start.startsWith("feff") || 2 * even > pairs ? StandardCharsets.UTF_16BE : UTF_8;
    }

    /**
     * The likeliest code page of a file that is not UTF-8. Western languages have their accents one at a time among plain
     * letters, and a few of those would mislead a detector, so it is only asked about runs of other letters.
     */
    static Charset legacy(InputFile input) throws IOException {
        ByteArrayOutputStream evidence = new ByteArrayOutputStream();
        int high = 0;
        int inRuns = 0;
        try (InputStream in = input.bytes().open()) {
            int run = 0;
            for (byte[] block = in.readNBytes(1 << 16);
                    block.length > 0 && evidence.size() < EVIDENCE_BYTES;
                    block = in.readNBytes(1 << 16)) {
                for (byte b : block) {
                    if (b < 0 || run > 0) {
                        evidence.write(b);
                    }
                    high += b < 0 ? 1 : 0;
                    inRuns += b < 0 && run > 0 ? 1 : 0;
                    run = b < 0 ? run + 1 : 0;
                }
            }
        }
        String asUnicode = evidence.toString(UTF_8);
        if (20 * asUnicode.chars().filter(c -> c == '\uFFFD').count() < high) {
            throw withAdvice(
                    ShapeseekException.badField("encoding", "it is UTF-8 but for a few bytes"),
                    "; mend those, or pass %s",
                    option("encoding"));
        }
        // A short header gives a detector too little, but its word for "date" can identify the character set.
        for (String eastern : List.of("windows-31j", "GBK", "Big5", "EUC-KR")) {
            if (WORD_FOR_DATE
                    .matcher(evidence.toString(Charset.forName(eastern)))
                    .matches()) {
                return Charset.forName(eastern);
            }
        }
        UniversalDetector detector = new UniversalDetector();
        detector.handleData(evidence.toByteArray());
        detector.dataEnd();
        String name = 3 * inRuns > high ? detector.getDetectedCharset() : null;
        if (name != null && Charset.isSupported(name) && !name.startsWith("UTF")) {
            return Charset.forName(name);
        }
        // Windows leaves five bytes undefined, and Latin-1 none.
        return evidence.toString(WESTERN).contains("\uFFFD") ? ISO_8859_1 : WESTERN;
    }
}
