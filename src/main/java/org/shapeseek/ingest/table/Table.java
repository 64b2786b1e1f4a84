package org.shapeseek.ingest.table;

import java.io.Closeable;
import java.io.IOException;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.shapeseek.ingest.cell.Row;

/** Rows of cells that can be read more than once. */
@FunctionalInterface
public interface Table {
    /** One pass over a table. */
    interface Rows extends Closeable {
        /** The next row, or null at the end. It is only valid until the next call. */
        @Nullable
        Row next() throws IOException;
    }

    Rows open() throws IOException;

    /** The columns' names, where the format keeps them apart from the rows, which are then all data. */
    default @Nullable List<String> names() {
        return null;
    }

    /** The delimiter, or 0 if the table is not text. Spaces cannot show which cell of a row is empty. */
    default char delimiter() {
        return 0;
    }

    /** Whether the file's name says that each row is a class and then a series, as in the UCR archive. */
    default boolean startsWithClass() {
        return false;
    }

    /** The names of columns that identify series, whatever they are called and whatever they hold. */
    default Set<String> identifiers() {
        return Set.of();
    }

    /** Other rows from the same text or sheet. */
    default Table withRows(Table rows) {
        Table source = this;
        return new Table() {
            @Override
            public Rows open() throws IOException {
                return rows.open();
            }

            @Override
            public char delimiter() {
                return source.delimiter();
            }

            @Override
            public boolean startsWithClass() {
                return source.startsWithClass();
            }
        };
    }

    /** A table whose format names its columns. */
    static Table named(List<String> names, Table rows) {
        return new Table() {
            @Override
            public Rows open() throws IOException {
                return rows.open();
            }

            @Override
            public List<String> names() {
                return names;
            }
        };
    }
}
