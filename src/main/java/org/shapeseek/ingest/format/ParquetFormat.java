package org.shapeseek.ingest.format;

import dev.hardwood.InputFile;
import dev.hardwood.reader.ParquetFileReader;
import dev.hardwood.schema.SchemaNode;
import java.io.IOException;
import java.util.List;
import org.shapeseek.ingest.table.FileReadContext;
import org.shapeseek.ingest.table.TableReader;

/** Parquet, as a table. A struct's fields, a list's items and a map's entries become columns of their own. */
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
                List<SchemaNode> nodes = parquet.getFileSchema().getRootNode().children();
                List<String> fields = nodes.stream().map(SchemaNode::name).toList();
                NamedFieldTable.Opener records = () -> new ParquetRecordReader(parquet.rowReader(), nodes, context);
                TableReader.read(
                        NamedFieldTable.table(records, parquet.getFileSchema().isFlatSchema() ? fields : null),
                        context);
            }
        });
    }
}
