package org.shapeseek.cli.print;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.shapeseek.engine.IndexReport;
import org.shapeseek.ingest.FileReport;
import org.shapeseek.ingest.spool.SeriesTotals;
import org.shapeseek.text.Text;

/** Prints the totals, notes and errors of reading files. */
public final class IngestReportPrinter {
    private static final int MAX_NOTES = 20;

    private final Console console;
    private final long started = System.nanoTime();

    public IngestReportPrinter(Console console) {
        this.console = console;
    }

    public void print(IndexReport report, boolean dryRun) {
        if (dryRun) {
            report.files().stream().filter(file -> file.error() == null).forEach(this::describe);
        } else {
            printNotes(report.files());
        }
        if (report.replaced() > 0) {
            long more = report.replaced() - report.someReplaced().size();
            console.note("replaced " + String.join(", ", report.someReplaced())
                    + (more > 0 ? " and " + Text.grouped(more) + " more" : ""));
        }
        if (report.repeats() > 0) {
            console.note("skipped " + Text.count(report.repeats(), "point") + " that the index had already");
        }
        List<FileReport> failed = printErrors(report.files());
        SeriesTotals tally = report.tally();
        if (tally.series() > 0) {
            console.println((dryRun ? "would index " : "indexed ") + counts(tally, report.repeats()) + " from "
                    + Text.count(
                            report.files().stream()
                                    .filter(file -> file.tally().series() > 0)
                                    .mapToLong(FileReport::files)
                                    .sum(),
                            "file")
                    + (dryRun ? "" : " in " + Math.round((System.nanoTime() - started) / 1e8) / 10.0 + " s")
                    + (failed.isEmpty() ? "" : "; " + Text.count(failed.size(), "file") + " could not be read"));
        } else if (failed.isEmpty()) {
            console.note("shapeseek: none of the files holds any series");
        }
    }

    /** Names the files that could not be read, and returns them. */
    public List<FileReport> printErrors(List<FileReport> files) {
        List<FileReport> failed =
                files.stream().filter(file -> file.error() != null).toList();
        failed.forEach(file -> console.note("shapeseek: " + file.path() + ": "
                + requireNonNull(file.error()).getMessage()));
        return failed;
    }

    private static String counts(SeriesTotals tally, long repeats) {
        return Text.count(tally.series(), "series") + ", "
                + Text.count(tally.points() - repeats, repeats > 0 ? "new point" : "point")
                + (tally.missing() > 0 ? " (" + Text.count(tally.missing(), "missing value") + " left out)" : "");
    }

    private void describe(FileReport file) {
        console.println(Text.oneLine(file.path()) + (file.tally().series() > 0 ? ": " + counts(file.tally(), 0) : ""));
        Stream.concat(file.how().stream(), file.notes().stream().map(note -> "note: " + note.message()))
                .forEach(line -> console.println("  " + Text.oneLine(line)));
        TextTable table = new TextTable(console, "  series", ">points", "from", "to");
        file.preview()
                .forEach(info -> table.add(List.of(
                        "  " + info.name(),
                        Text.grouped(info.points()),
                        info.from().toString(),
                        info.to().toString())));
        table.finish();
        long more = file.tally().series() - file.preview().size();
        console.println(more > 0 ? "  and " + Text.grouped(more) + " more\n" : "");
    }

    /** A note that applies to many files is printed once. */
    public void printNotes(List<FileReport> files) {
        Map<String, List<String>> pathsByNote = new LinkedHashMap<>();
        files.forEach(file -> file.notes()
                .forEach(note -> pathsByNote
                        .computeIfAbsent(note.message(), _ -> new ArrayList<>())
                        .add(file.path())));
        pathsByNote.entrySet().stream().limit(MAX_NOTES).forEach(note -> {
            List<String> paths = note.getValue();
            String others = paths.size() == 1
                    ? ""
                    : paths.size() <= 3
                            ? ", " + String.join(", ", paths.subList(1, paths.size()))
                            : " and " + Text.count(paths.size() - 1, "other file");
            console.note("note: " + paths.getFirst() + others + ": " + note.getKey());
        });
        if (pathsByNote.size() > MAX_NOTES) {
            console.note("note: " + (pathsByNote.size() - MAX_NOTES) + " more notes; --dry-run shows them all");
        }
    }
}
