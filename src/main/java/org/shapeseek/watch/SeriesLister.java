package org.shapeseek.watch;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.shapeseek.index.format.SeriesSummary;
import org.shapeseek.index.read.SeriesListing;
import org.shapeseek.query.SearchSpec;
import org.shapeseek.search.IndexView;
import org.shapeseek.search.SnapshotView;
import org.shapeseek.series.SeriesInfo;
import org.shapeseek.text.Glob;

/** Finds the series that some searches may need, and looks at few others. */
final class SeriesLister {
    private static final int PAGE = 10_000;

    /** On a cluster each listing is a request, so beyond this many, one listing of all names is cheaper. */
    private static final int MAX_REMOTE_PREFIXES = 8;

    private final List<SearchSpec> searches;

    /** The beginnings of the searched names, none of which begins with another. */
    private final List<String> prefixes = new ArrayList<>();

    SeriesLister(List<SearchSpec> searches) {
        this.searches = searches;
        for (String prefix : searches.stream()
                .map(spec -> spec.where().series().prefix())
                .sorted()
                .toList()) {
            if (prefixes.isEmpty() || !prefix.startsWith(prefixes.getLast())) {
                prefixes.add(prefix);
            }
        }
    }

    /**
     * Passes on, once each, at least the searched series and their channels.
     *
     * @param known names that are known to be needed
     * @param damaged takes those that cannot be described
     */
    void list(IndexView view, Set<String> known, Consumer<SeriesInfo> found, BiConsumer<String, Exception> damaged)
            throws IOException {
        Set<String> wanted = new HashSet<>();
        Set<String> seen = new HashSet<>();
        Consumer<SeriesInfo> noting = info -> {
            seen.add(info.name());
            for (SearchSpec spec : searches) {
                if (!spec.channels().isEmpty() && spec.where().chooses(info)) {
                    spec.channels()
                            .entries()
                            .forEach(entry -> wanted.add(entry.path().from(info.name())));
                }
            }
            found.accept(info);
        };
        if (view instanceof SnapshotView local) {
            for (String prefix : prefixes) {
                for (SeriesListing names = local.snapshot().list(Glob.startingWith(prefix), null, local.reading());
                        names.next(); ) {
                    String name = names.name();
                    if (known.contains(name)
                            || searches.stream()
                                    .anyMatch(spec -> spec.where().series().matches(name))) {
                        seen.add(name);
                        describe(view, name, noting, damaged);
                    }
                }
            }
        } else {
            List<String> listed = prefixes.size() > MAX_REMOTE_PREFIXES ? List.of("") : prefixes;
            for (String prefix : listed) {
                listPages(view, Glob.startingWith(prefix), noting);
            }
            wanted.removeIf(name -> listed.stream().anyMatch(name::startsWith));
        }
        for (String name : wanted) {
            if (!seen.contains(name)) {
                describe(view, name, found, damaged);
            }
        }
    }

    private static void listPages(IndexView view, Glob names, Consumer<SeriesInfo> found) throws IOException {
        List<SeriesSummary> page = List.of();
        do {
            page = view.list(
                    names, page.isEmpty() ? null : page.getLast().info().name(), PAGE);
            page.forEach(summary -> found.accept(summary.info()));
        } while (page.size() == PAGE);
    }

    /** Passes on one series, if it exists. A cluster's failure is seldom that of one series, so it is thrown. */
    static void describe(IndexView view, String name, Consumer<SeriesInfo> found, BiConsumer<String, Exception> damaged)
            throws IOException {
        SeriesSummary summary;
        try {
            summary = view.summary(name);
        } catch (IOException | RuntimeException e) {
            if (view.isRemote()) {
                throw e;
            }
            damaged.accept(name, e);
            return;
        }
        if (summary != null) {
            found.accept(summary.info());
        }
    }
}
