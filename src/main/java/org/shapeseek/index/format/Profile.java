package org.shapeseek.index.format;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import org.shapeseek.gram.GramEncoder;
import org.shapeseek.gram.GramEncoding;
import org.shapeseek.match.Matcher;
import org.shapeseek.series.EnumWords;
import org.shapeseek.series.ShapeseekException;
import org.shapeseek.sweep.PointBlock;
import org.shapeseek.text.Decimals;
import org.shapeseek.text.Text;

/**
 * How an index is laid out. It changes speed, size and the longest pattern, and never an answer.
 *
 * @param chunkLength how many windows start in one chunk
 */
public record Profile(GramEncoder grams, int chunkLength, int maxPatternLength) {
    /** The profiles in {@code index-config}, which ship in the jar. */
    public static final List<String> NAMES = List.of("default", "nr4", "no4");

    /** The last offset in a window at which a gram can be looked up. Grams further into the overlap are not indexed. */
    public static final int MAX_GRAM_OFFSET = 56;

    /** The keys of a profile's file, in the order of {@link #settings}. */
    public static final List<String> KEYS = List.of("encoding", "q", "chunkLength", "maxPatternLength");

    private static final int MAX_FILE_BYTES = 1 << 16;

    /** The profile of a new index, unless another is asked for. */
    public static Profile standard() {
        return load("default");
    }

    /** Loads a bundled profile by its name, or a user's file by its path. Keys left out are as in the default. */
    public static Profile load(String nameOrFile) {
        try {
            Map<String, String> settings = read("default");
            settings.putAll(read(nameOrFile));
            for (String key : settings.keySet()) {
                if (!KEYS.contains(key)) {
                    throw ShapeseekException.badInput(
                            "unknown key " + Text.quote(key) + "; did you mean " + Text.nearest(key, KEYS) + "?");
                }
            }
            return of(settings);
        } catch (IOException | InvalidPathException e) {
            throw ShapeseekException.badField(
                    "config",
                    "config must be one of " + String.join(", ", NAMES) + " or a readable file, got "
                            + Text.quote(nameOrFile));
        } catch (ShapeseekException | IllegalArgumentException e) {
            throw ShapeseekException.badField("config", "in config " + Text.quote(nameOrFile) + ": " + e.getMessage());
        }
    }

    private static Map<String, String> read(String nameOrFile) throws IOException {
        try (InputStream in = NAMES.contains(nameOrFile)
                ? requireNonNull(Profile.class.getResourceAsStream("profiles/" + nameOrFile + ".properties"))
                : Files.newInputStream(Path.of(nameOrFile))) {
            byte[] bytes = in.readNBytes(MAX_FILE_BYTES + 1);
            if (bytes.length > MAX_FILE_BYTES) {
                throw ShapeseekException.badInput(
                        "a profile is a few lines of key = value, but this file is far longer");
            }
            Properties properties = new Properties();
            properties.load(new StringReader(Text.decode(bytes)));
            Map<String, String> settings = new HashMap<>();
            properties.forEach((key, value) ->
                    settings.put(key.toString(), value.toString().strip()));
            return settings;
        }
    }

    /** The profile with these {@link #settings}. */
    public static Profile of(Map<String, String> settings) {
        GramEncoding encoding = EnumWords.parse(GramEncoding.class, "encoding", settings.getOrDefault("encoding", ""));
        return new Profile(
                new GramEncoder(encoding, integer(settings, "q", 1, GramEncoder.MAX_Q)),
                integer(settings, "chunkLength", 16, 16_384),
                integer(settings, "maxPatternLength", 2, Matcher.MAX_LENGTH));
    }

    private static int integer(Map<String, String> settings, String key, int min, int max) {
        String text = settings.getOrDefault(key, "");
        double value = Decimals.parse(text);
        if (value != Math.rint(value) || value < min || value > max) {
            throw ShapeseekException.badInput(
                    key + " must be an integer from " + min + " to " + max + ", got " + Text.quote(text));
        }
        return (int) value;
    }

    /** The profile as the keys and values of its file. */
    public Map<String, String> settings() {
        Map<String, String> settings = new LinkedHashMap<>();
        settings.put("encoding", Text.word(grams.encoding()));
        settings.put("q", Integer.toString(grams.q()));
        settings.put("chunkLength", Integer.toString(chunkLength));
        settings.put("maxPatternLength", Integer.toString(maxPatternLength));
        return settings;
    }

    /** The most points in a chunk: its own, and the overlap that completes its last window. */
    public int chunkPoints() {
        return chunkLength + maxPatternLength - 1;
    }

    /** How many chunks a series of so many points has. */
    public long chunks(long points) {
        return Math.ceilDiv(points, chunkLength);
    }

    /** The first chunk of such a series that has room for more points, since its overlap is not yet complete. */
    public long firstOpenChunk(long points) {
        return Math.max(0, Math.floorDiv(points - chunkPoints(), chunkLength) + 1);
    }

    /** How long a chunk's arrays are when kernels read them. */
    public int capacity() {
        return PointBlock.padded(chunkPoints(), maxPatternLength);
    }

    /** How many grams are indexed for a chunk that has this many points. */
    public int grams(int points) {
        return Math.min(grams.count(points), chunkLength + MAX_GRAM_OFFSET);
    }

    /** How many windows of this length start in a chunk that has this many points. */
    public int windows(int points, int length) {
        return Math.clamp(points - length + 1, 0, chunkLength);
    }
}
