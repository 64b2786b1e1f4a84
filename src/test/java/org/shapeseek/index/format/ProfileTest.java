package org.shapeseek.index.format;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.shapeseek.gram.GramEncoder;
import org.shapeseek.gram.GramEncoding;
import org.shapeseek.series.ShapeseekException;

class ProfileTest {
    @TempDir
    Path folder;

    private Profile load(String text) throws IOException {
        return Profile.load(
                Files.writeString(folder.resolve("mine.properties"), text).toString());
    }

    @Test
    void aUsersFileOverridesTheDefault() throws IOException {
        assertEquals(
                new Profile(new GramEncoder(GramEncoding.NO_TIES, 5), 4096, 2000),
                load("\uFEFFq = 5 \r\nmaxPatternLength=2000"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            q = 8           | q must be an integer from 1 to 7, got "8"
            chunkLenght = 9 | unknown key "chunkLenght"; did you mean chunkLength?
            encoding = sax  | encoding must be one of nr, no, no-ties, got "sax"
            """)
    void aBadFileIsRefused(String text, String message) {
        String actual = assertThrows(ShapeseekException.class, () -> load(text)).getMessage();
        assertTrue(actual.endsWith(message), actual);
    }
}
