package org.shapeseek.ingest.table;

import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.Closeable;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.SequencedSet;
import java.util.Set;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.shapeseek.ingest.cell.FixableInputException;
import org.shapeseek.ingest.cell.Row;
import org.shapeseek.ingest.spool.TemporaryFiles;
import org.shapeseek.series.ShapeseekException;

/** Collects the rows of many files' tables in a temporary file, and reads them as one table, with columns matched by name. */
public final class JoinedTables implements Closeable {
    /** A row's line holds the number of its piece above this many bits, so that an error can name the file. */
    private static final int LINE_BITS = 40;

    private static final Pattern LINE = Pattern.compile("^line (\\d{13,18})");

    private final FileChannel file = TemporaryFiles.inFolder(() -> FileChannel.open(
            Files.createTempFile("shapeseek-", ".rows"),
            StandardOpenOption.READ,
            StandardOpenOption.WRITE,
            StandardOpenOption.DELETE_ON_CLOSE));
    private final List<Piece> pieces = new ArrayList<>();
    private String path = "";
    private Map<String, String> folderLabels = Map.of();

    /**
     * One file's table.
     *
     * @param stem what the names of its series start with, which tells the sheets of a workbook apart
     * @param names its columns' names, or null if it has no header
     */
    private record Piece(
            String path,
            Map<String, String> labels,
            Supplier<String> stem,
            @Nullable List<String> names,
            char delimiter,
            long start,
            long rows) {}

    /** Says which file the next tables come from, and the labels of its folders, which become columns. */
    public void startFile(String filePath, Map<String, String> labels) {
        path = filePath;
        folderLabels = labels;
    }

    /** Whether folders with this key hold different series, and not different periods of the same ones. */
    public static boolean identifiesSeries(String key) {
        return Stream.of(
                        ColumnNameHints.TIME,
                        ColumnNameHints.TIME_RELATED,
                        ColumnNameHints.SUBDIVISION,
                        ColumnRoles.CALENDAR_PART)
                .noneMatch(kind -> ColumnNameHints.fits(kind, key));
    }

    /** How many tables have been collected. */
    public int size() {
        return pieces.size();
    }

    /** Forgets all but this many tables. */
    public void truncate(int size) {
        pieces.subList(size, pieces.size()).clear();
    }

    void add(Table table, TablePreview head, Supplier<String> stem, FileReadContext context) throws IOException {
        long start = file.size();
        long count = 0;
        DataOutputStream out =
                new DataOutputStream(new BufferedOutputStream(Channels.newOutputStream(file.position(start))));
        try (Table.Rows rows = new DataRows(table.open(), table, head, false, context)) {
            for (Row row; (row = rows.next()) != null; count++) {
                row.write(out);
            }
        }
        out.flush();
        pieces.add(
                new Piece(path, folderLabels, stem, head.named ? head.names : null, table.delimiter(), start, count));
    }

    /** Reads all the tables that were collected. The context's stem must be empty. */
    public void read(FileReadContext context) throws IOException {
        Map<String, List<Integer>> byStem = IntStream.range(0, pieces.size())
                .boxed()
                .collect(Collectors.groupingBy(
                        i -> pieces.get(i).stem().get(), LinkedHashMap::new, Collectors.toList()));
        try {
            for (Map.Entry<String, List<Integer>> group : byStem.entrySet()) {
                Table table = new Joined(group.getValue());
                TableReader.readRows(table, context.part(group::getKey));
            }
        } catch (ShapeseekException e) {
            throw FixableInputException.reword(
                    e,
                    message -> LINE.matcher(message).replaceFirst(found -> {
                        long line = Long.parseLong(found.group(1));
                        return java.util.regex.Matcher.quoteReplacement(pieces.get((int) (line >> LINE_BITS) - 1)
                                        .path() + ", line " + (line & ((1L << LINE_BITS) - 1)));
                    }));
        }
    }

    @Override
    public void close() throws IOException {
        file.close();
    }

    /** A column's name, and how many earlier columns of its table have the same. */
    private record Column(String name, int copy) {}

    private final class Joined implements Table {
        private final List<Integer> members;
        private final Piece first;
        private final SequencedSet<Column> columns = new LinkedHashSet<>();
        private final Set<String> identifiers = new HashSet<>();

        Joined(List<Integer> members) {
            this.members = members;
            this.first = pieces.get(members.getFirst());
            for (int member : members) {
                Piece piece = pieces.get(member);
                if ((piece.names() == null) != (first.names() == null)) {
                    throw ShapeseekException.badInput("only one of " + first.path() + " and " + piece.path()
                            + " has a header, so their columns cannot be matched");
                }
                if (piece.names() == null && !piece.labels().equals(first.labels())) {
                    throw ShapeseekException.badInput(
                            piece.path()
                                    + " has no header, so the labels of its folders cannot become columns; join each folder by itself");
                }
                columns.addAll(columnsOf(piece));
                piece.labels().keySet().stream()
                        .filter(JoinedTables::identifiesSeries)
                        .forEach(identifiers::add);
            }
        }

        /** A piece's own columns, and then its labels. */
        private static List<Column> columnsOf(Piece piece) {
            List<String> names = piece.names();
            if (names == null) {
                return List.of();
            }
            Map<String, Integer> copies = new HashMap<>();
            List<Column> own = new ArrayList<>();
            names.forEach(name -> own.add(new Column(name, copies.merge(name, 1, Integer::sum) - 1)));
            piece.labels().keySet().stream()
                    .filter(key -> !copies.containsKey(key))
                    .forEach(key -> own.add(new Column(key, 0)));
            return own;
        }

        @Override
        public @Nullable List<String> names() {
            return first.names() == null
                    ? null
                    : columns.stream().map(Column::name).toList();
        }

        @Override
        public Set<String> identifiers() {
            return identifiers;
        }

        @Override
        public char delimiter() {
            return first.delimiter();
        }

        @Override
        public Rows open() {
            return new JoinedRows();
        }

        /** Only one pass may be under way at a time, since all share the file's position. */
        private final class JoinedRows implements Rows {
            private final Row stored = new Row();
            private final Row out = new Row();
            private final List<Column> all = List.copyOf(columns);
            private DataInputStream in = new DataInputStream(InputStream.nullInputStream());
            private Piece piece = first;
            private int[] places = {};
            private int member = -1;
            private long left;

            @Override
            public @Nullable Row next() throws IOException {
                while (left == 0) {
                    if (member + 1 == members.size()) {
                        return null;
                    }
                    piece = pieces.get(members.get(++member));
                    left = piece.rows();
                    in = new DataInputStream(
                            new BufferedInputStream(Channels.newInputStream(file.position(piece.start()))));
                    List<Column> own = columnsOf(piece);
                    Map<Column, Integer> place = new HashMap<>();
                    own.forEach(column -> place.put(column, place.size()));
                    places = all.stream()
                            .mapToInt(column -> place.getOrDefault(column, -1))
                            .toArray();
                }
                left--;
                stored.read(in);
                out.start((members.get(member) + 1L) << LINE_BITS | stored.line());
                List<String> names = piece.names();
                for (int cell = 0; cell < (names == null ? stored.size() : places.length); cell++) {
                    if (names == null) {
                        out.add(stored, cell);
                    } else if (places[cell] >= 0 && places[cell] < names.size()) {
                        out.add(stored, places[cell]);
                    } else {
                        out.add(
                                stored.size() == 0
                                        ? ""
                                        : piece.labels()
                                                .getOrDefault(all.get(cell).name(), ""));
                    }
                }
                return out;
            }

            @Override
            public void close() {}
        }
    }
}
