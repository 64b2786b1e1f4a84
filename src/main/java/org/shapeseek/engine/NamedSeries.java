package org.shapeseek.engine;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.TreeSet;
import org.shapeseek.index.format.SeriesSummary;
import org.shapeseek.search.IndexView;
import org.shapeseek.series.Names;
import org.shapeseek.series.SeriesInfo;
import org.shapeseek.text.Glob;

/** Looks up many series by listing them, since on a cluster each look-up by name is a request. */
final class NamedSeries {
    private static final int PAGE = 1000;

    /** So few names are looked up one by one. */
    private static final int FEW = 2;

    private NamedSeries() {}

    /** Adds those of these series that exist. All their names have this ending. */
    static void find(IndexView view, List<String> names, String ending, Map<String, SeriesInfo> found)
            throws IOException {
        NavigableSet<String> left = new TreeSet<>(Names.ORDER);
        left.addAll(names);
        Glob glob = new Glob(Glob.escape(sharedFolder(names, ending)) + "*" + Glob.escape(ending));
        while (!left.isEmpty()) {
            String first = left.removeFirst();
            SeriesSummary own = view.summary(first);
            if (own != null) {
                found.put(first, own.info());
            }
            if (left.size() >= FEW) {
                int limit = Math.min(PAGE, 2 * left.size());
                List<SeriesSummary> page = view.list(glob, first, limit);
                page.stream()
                        .map(SeriesSummary::info)
                        .filter(info -> left.contains(info.name()))
                        .forEach(info -> found.put(info.name(), info));
                (page.size() < limit ? left : left.headSet(page.getLast().info().name(), true)).clear();
            }
        }
    }

    private static String sharedFolder(List<String> names, String ending) {
        String shared = null;
        for (String name : names) {
            String folder = name.substring(0, name.length() - ending.length());
            shared = shared == null ? folder : shared;
            while (!folder.startsWith(shared)) {
                shared = shared.substring(0, shared.lastIndexOf('/', shared.length() - 2) + 1);
            }
        }
        return shared == null ? "" : shared;
    }
}
