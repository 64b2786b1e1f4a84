package org.shapeseek.index.format;

import java.util.HexFormat;
import java.util.regex.Pattern;
import org.apache.lucene.util.StringHelper;

/**
 * The log that goes with a commit.
 *
 * @param file its name in the index's folder
 * @param committed how long it was when the commit was made
 */
public record LogPosition(String file, long committed) {
    private static final Pattern NAME = Pattern.compile("fresh_[0-9a-f]{32}\\.log");

    /** A name that no other log has, also in a copy of the folder. */
    public static String newFile() {
        return "fresh_" + HexFormat.of().formatHex(StringHelper.randomId()) + ".log";
    }

    public static boolean isLog(String file) {
        return NAME.matcher(file).matches();
    }
}
