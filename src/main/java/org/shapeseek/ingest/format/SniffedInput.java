package org.shapeseek.ingest.format;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.InputStreamReader;
import java.io.PushbackReader;
import java.io.Reader;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;

/** An input as a format sees it: with its first bytes, and as text in one character set. */
final class SniffedInput {
    static final int HEAD_BYTES = 1 << 16;

    final InputFile input;
    final byte[] head;
    final Charset charset;

    /** The head as text, without any byte-order mark. */
    final String text;

    SniffedInput(InputFile input, byte[] head, Charset charset) {
        this.input = input;
        this.head = head;
        this.charset = charset;
        String decoded = new String(head, charset);
        this.text = decoded.startsWith("\uFEFF") ? decoded.substring(1) : decoded;
    }

    /** Whether the first bytes are these Latin-1 characters. */
    boolean startsWith(String magic) {
        return new String(head, 0, Math.min(head.length, magic.length()), ISO_8859_1).equals(magic);
    }

    boolean isText() {
        return text.chars().limit(4096).noneMatch(c -> c < '\t' || (c > '\r' && c < 0x1A));
    }

    /** The text, which throws a {@link CharacterCodingException} where the bytes do not fit the character set. */
    Reader reader() throws IOException {
        PushbackReader reader =
                new PushbackReader(new InputStreamReader(input.bytes().open(), charset.newDecoder()));
        try {
            int first = reader.read();
            if (first >= 0 && first != '\uFEFF') {
                reader.unread(first);
            }
            return reader;
        } catch (IOException e) {
            reader.close();
            throw e;
        }
    }
}
