package org.shapeseek.ingest.format;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.hardwood.InputFile;
import dev.hardwood.reader.ParquetFileReader;
import dev.hardwood.reader.RowReader;
import dev.hardwood.row.PqList;
import dev.hardwood.row.PqMap;
import dev.hardwood.row.PqStruct;
import dev.hardwood.schema.SchemaNode;
import java.io.IOException;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.shapeseek.ingest.table.FileReadContext;
import org.shapeseek.ingest.table.TableReader;

/** Parquet, as a table. A struct's fields and a list's items become columns of their own. */
final class ParquetFormat implements FileFormat {
    @Override
    public String name() {
        return "Parquet";
    }

    @Override
    public boolean recognizes(SniffedInput source) {
        return source.startsWith("PAR1") && !source.isText();
    }

    @Override
    public void read(SniffedInput source, FileReadContext context) throws IOException {
        source.input.asFile(file -> {
            try (ParquetFileReader parquet = ParquetFileReader.open(InputFile.of(file))) {
                ParquetGzipVerifier.verify(file, parquet.getFileMetaData());
                List<String> fields = parquet.getFileSchema().getRootNode().children().stream()
                        .map(SchemaNode::name)
                        .toList();
                NamedFieldTable.Opener records = () -> new Reader(parquet.rowReader(), fields);
                TableReader.read(
                        NamedFieldTable.table(records, parquet.getFileSchema().isFlatSchema() ? fields : null),
                        context);
            }
        });
    }

    private record Reader(RowReader rows, List<String> fields) implements NamedFieldTable.Reader {
        @Override
        public boolean next(NamedFieldTable.Cells cells) {
            if (!rows.hasNext()) {
                return false;
            }
            rows.next();
            for (int i = 0; i < fields.size(); i++) {
                add(fields.get(i), rows.isNull(i) ? null : rows.getValue(i), cells);
            }
            return true;
        }

        private static void add(String name, @Nullable Object value, NamedFieldTable.Cells cells) {
            switch (value) {
                case null -> {}
                case Float number -> cells.add(name, Double.toString(number), true);
                case Number number -> cells.add(name, number.toString(), true);
                case LocalDateTime time -> cells.add(name, DateTimeFormatter.ISO_LOCAL_DATE_TIME.format(time), false);
                case byte[] bytes -> cells.add(name, new String(bytes, UTF_8), false);
                case PqStruct struct ->
                    IntStream.range(0, struct.getFieldCount())
                            .forEach(i -> add(
                                    name + "." + struct.getFieldName(i),
                                    struct.isNull(i) ? null : struct.getValue(i),
                                    cells));
                case PqList list -> {
                    IntStream.range(0, list.size())
                            .forEach(i -> add(name + "." + i, list.isNull(i) ? "" : list.get(i), cells));
                    cells.endList(name, list.size());
                }
                case PqMap _ -> cells.add(name, "map", false);
                default -> cells.add(name, value.toString(), false);
            }
        }

        @Override
        public void close() {
            rows.close();
        }
    }
}
