package org.shapeseek.ingest.format;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import dev.hardwood.metadata.LogicalType;
import dev.hardwood.reader.RowReader;
import dev.hardwood.row.PqInterval;
import dev.hardwood.row.PqList;
import dev.hardwood.row.PqMap;
import dev.hardwood.row.PqStruct;
import dev.hardwood.row.PqVariant;
import dev.hardwood.schema.SchemaNode;
import java.math.BigDecimal;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.format.DateTimeFormatter;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.shapeseek.ingest.table.FileReadContext;
import org.shapeseek.text.Text;

/**
 * Turns Parquet's records into cells, by the logical type of each value. It follows the schema down, since Hardwood gives
 * an unsigned integer as a signed one, and geometry as plain bytes.
 */
final class ParquetRecordReader implements NamedFieldTable.Reader {
    private final RowReader rows;
    private final List<SchemaNode> fields;
    private final FileReadContext context;
    private final Set<SchemaNode> skipped = new HashSet<>();

    ParquetRecordReader(RowReader rows, List<SchemaNode> fields, FileReadContext context) {
        this.rows = rows;
        this.fields = fields;
        this.context = context;
    }

    @Override
    public boolean next(NamedFieldTable.Cells cells) {
        if (!rows.hasNext()) {
            return false;
        }
        rows.next();
        for (int i = 0; i < fields.size(); i++) {
            add(fields.get(i).name(), rows.isNull(i) ? null : rows.getValue(i), fields.get(i), cells);
        }
        return true;
    }

    private void add(String name, @Nullable Object value, SchemaNode node, NamedFieldTable.Cells cells) {
        switch (value) {
            case null -> {}
            case PqVariant _ -> skip(name, node);
            case PqStruct struct -> {
                List<SchemaNode> children = ((SchemaNode.GroupNode) node).children();
                for (int i = 0; i < struct.getFieldCount(); i++) {
                    add(
                            name + "." + struct.getFieldName(i),
                            struct.isNull(i) ? null : struct.getValue(i),
                            children.get(i),
                            cells);
                }
            }
            case PqList list -> {
                // A repeated field with no list around it is its own element.
                SchemaNode element = node instanceof SchemaNode.GroupNode group
                        ? requireNonNullElse(group.getListElement(), node)
                        : node;
                for (int i = 0; i < list.size(); i++) {
                    add(name + "." + i, list.isNull(i) ? "" : list.get(i), element, cells);
                }
                cells.endList(name, list.size());
            }
            case PqMap map -> {
                List<SchemaNode> pair = ((SchemaNode.GroupNode)
                                ((SchemaNode.GroupNode) node).children().getFirst())
                        .children();
                for (PqMap.Entry entry : map.getEntries()) {
                    add(
                            name + "." + text(entry.getKey(), pair.getFirst()),
                            entry.isValueNull() ? null : entry.getValue(),
                            pair.getLast(),
                            cells);
                }
            }
            case byte[] _ when isOpaque(logicalType(node)) -> skip(name, node);
            default -> cells.add(name, text(value, node), value instanceof Number || value instanceof PqInterval);
        }
    }

    private String text(Object value, SchemaNode node) {
        return switch (value) {
            case Float number -> Double.toString(number);
            case Number number
            when logicalType(node) instanceof LogicalType.IntType type && !type.isSigned() ->
                Long.toUnsignedString(number.longValue() & (-1L >>> (Long.SIZE - type.bitWidth())));
            case PqInterval interval -> seconds(interval);
            case LocalDateTime time -> DateTimeFormatter.ISO_LOCAL_DATE_TIME.format(time);
            case LocalTime time -> DateTimeFormatter.ISO_LOCAL_TIME.format(time);
            case byte[] bytes -> textOrHex(bytes);
            default -> value.toString();
        };
    }

    /** Bytes that are not text, such as binary identifiers, would all decode to the same replacement characters. */
    private static String textOrHex(byte[] bytes) {
        String text = new String(bytes, UTF_8);
        return text.indexOf('\uFFFD') < 0 ? text : "0x" + HexFormat.of().formatHex(bytes);
    }

    private String seconds(PqInterval interval) {
        context.note("read intervals in seconds, with 30 days to a month");
        long days = 30L * interval.months() + interval.days();
        return BigDecimal.valueOf(days * 86_400)
                .add(BigDecimal.valueOf(interval.milliseconds(), 3))
                .toPlainString();
    }

    private void skip(String name, SchemaNode node) {
        if (skipped.add(node)) {
            context.note("skipped " + Text.quote(name) + ", which holds BSON, geometry or variants");
        }
    }

    private static boolean isOpaque(@Nullable LogicalType type) {
        return type instanceof LogicalType.BsonType
                || type instanceof LogicalType.GeometryType
                || type instanceof LogicalType.GeographyType;
    }

    private static @Nullable LogicalType logicalType(SchemaNode node) {
        return node instanceof SchemaNode.PrimitiveNode primitive ? primitive.logicalType() : null;
    }

    @Override
    public void close() {
        rows.close();
    }
}
