package org.shapeseek.ingest;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.shapeseek.ingest.format.InputFile;
import org.shapeseek.ingest.signal.WfdbHeader;

/** Makes one input of each WFDB record: its header, with the signal files that it names as companions. */
final class WfdbRecordFinder {
    /** A header may only name a file beside it. */
    private static final Pattern PLAIN_NAME = Pattern.compile("[\\w-][\\w.+-]*");

    private WfdbRecordFinder() {}

    /** A record is read once, whether its header, its signal files or all of them are among the files. */
    static List<InputFile> group(List<InputFile> files) {
        Map<String, InputFile> byLocation = new HashMap<>();
        files.forEach(file -> byLocation.putIfAbsent(location(file), file));
        List<InputFile> inputs = new ArrayList<>();
        Set<String> claimed = new HashSet<>();
        for (InputFile file : files) {
            InputFile header = file.suffix().equals("hea") ? file : unlistedHeader(file, byLocation);
            if (header == null) {
                inputs.add(file);
                continue;
            }
            Map<String, InputFile> signals = new HashMap<>();
            for (String name : signalFiles(header)) {
                InputFile listed = byLocation.get(folder(header) + name);
                InputFile found = listed != null ? listed : besideOnDisk(header, name);
                if (found != null && !found.suffix().equals("hea")) {
                    signals.put(name, found);
                    claimed.add(location(found));
                }
            }
            inputs.add(header.withCompanions(signals));
            byLocation.put(location(header), header);
        }
        inputs.removeIf(file -> claimed.contains(location(file)));
        return inputs;
    }

    /** The header beside a file that the user named, if it describes that file and is not an input already. */
    private static @Nullable InputFile unlistedHeader(InputFile file, Map<String, InputFile> byLocation) {
        if (!file.given() || file.suffix().isEmpty()) {
            return null;
        }
        String name = file.nameWithout(Set.of(file.suffix())) + ".hea";
        InputFile header = byLocation.containsKey(folder(file) + name) ? null : besideOnDisk(file, name);
        return header != null && signalFiles(header).contains(file.name()) ? header : null;
    }

    /** An upload or an archive's member has nothing beside it, wherever its temporary copy lies. */
    private static @Nullable InputFile besideOnDisk(InputFile input, String name) {
        Path file = input.file();
        if (file == null
                || !file.toString().equals(input.path())
                || !PLAIN_NAME.matcher(name).matches()) {
            return null;
        }
        Path sibling = file.resolveSibling(name);
        return Files.isRegularFile(sibling) ? InputFile.of(sibling.toString(), name, true, sibling) : null;
    }

    private static List<String> signalFiles(InputFile header) {
        try {
            return WfdbHeader.parse(header.head(WfdbHeader.MAX_BYTES + 1)).files();
        } catch (IOException | RuntimeException e) {
            return List.of(); // The fault is reported when the header is read as an input.
        }
    }

    /** A file's path without compression suffixes. */
    private static String location(InputFile file) {
        return folder(file) + file.name().substring(file.name().lastIndexOf('/') + 1);
    }

    private static String folder(InputFile file) {
        String path = file.path().replace(File.separatorChar, '/');
        return path.substring(0, path.lastIndexOf('/') + 1);
    }
}
