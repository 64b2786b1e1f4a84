package org.shapeseek.query;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.DataInputStream;
import java.io.IOException;
import java.util.Collections;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.shapeseek.match.Matcher;
import org.shapeseek.series.Glob;
import org.shapeseek.series.Internal;
import org.shapeseek.series.Text;
import org.shapeseek.series.Time;

/** A query whose example has been looked up, as bytes for a shard. Its time limit stays with the sender. */
@Internal
public final class QueryCodec {
    private QueryCodec() {}

    public static void write(Query query, java.io.DataOutput out) throws IOException {
        Map<String, String> fields = new HashMap<>();
        BiConsumer<String, @Nullable Object> put = (name, value) -> {
            if (value != null) {
                fields.put(name, value instanceof Enum<?> constant ? constant.name() : value.toString());
            }
        };
        Rule rule = query.rule;
        put.accept("mode", rule.mode());
        put.accept("delta", rule.delta());
        put.accept("gamma", rule.gamma());
        put.accept("ties", rule.ties());
        put.accept("lookback", rule.lookback());
        put.accept("tolerance", rule.tolerance());
        put.accept("patternTolerance", rule.patternTolerance());
        put.accept("low", rule.alphabet() == null ? null : rule.alphabet().low());
        put.accept("high", rule.alphabet() == null ? null : rule.alphabet().high());
        put.accept("transpose", rule.transpose());
        put.accept("spacing", query.options.spacing());
        put.accept("limit", query.limit());
        put.accept("horizon", query.horizon());
        put.accept("strategy", query.strategy());
        put.accept("contour", query.target instanceof Target.Steps steps ? steps.text() : null);
        Example.At source = query.source();
        put.accept("source", source == null ? null : source.series());
        put.accept("start", source == null ? null : source.start());
        writeMap(fields, out);
        double[] pattern = query.target instanceof Target.Values values ? values.values : new double[0];
        out.writeInt(pattern.length);
        for (double value : pattern) {
            out.writeDouble(value);
        }
        write(query.where, out);
    }

    public static Query read(DataInputStream in) throws IOException {
        Fields fields = new Fields(readMap(in));
        int length = in.readInt();
        if (length < 0 || length > Matcher.MAX_LENGTH) {
            throw unknown("patterns of " + length + " points");
        }
        double[] pattern = new double[length];
        for (int i = 0; i < pattern.length; i++) {
            pattern[i] = in.readDouble();
        }
        String contour = fields.get("contour", text -> text);
        String from = fields.get("source", name -> name);
        Example.At source =
                from == null ? null : new Example.At(from, fields.require("start", Long::valueOf), pattern.length);
        Long low = fields.get("low", Long::valueOf);
        return fields.finish(new Query(
                contour != null
                        ? new Target.Steps(contour, Contours.parse(contour))
                        : new Target.Values(pattern, source),
                new Rule(
                        fields.require("mode", Mode::valueOf),
                        fields.get("delta", Double::valueOf),
                        fields.get("gamma", Double::valueOf),
                        fields.get("ties", Ties::valueOf),
                        fields.get("lookback", Integer::valueOf),
                        fields.get("tolerance", Double::valueOf),
                        fields.get("patternTolerance", Double::valueOf),
                        low == null ? null : new Rule.Alphabet(low, fields.require("high", Long::valueOf)),
                        fields.get("transpose", Boolean::valueOf)),
                readWhere(in),
                new Query.Options(
                        fields.get("spacing", Long::valueOf),
                        fields.get("limit", Integer::valueOf),
                        fields.require("horizon", Integer::valueOf),
                        fields.require("strategy", Strategy::valueOf),
                        null,
                        Matcher.MAX_LENGTH)));
    }

    public static void write(Where where, java.io.DataOutput out) throws IOException {
        Map<String, String> fields =
                new HashMap<>(Map.of("series", where.series().toString()));
        Optional.ofNullable(where.from()).ifPresent(time -> fields.put("from", time.toString()));
        Optional.ofNullable(where.to()).ifPresent(time -> fields.put("to", time.toString()));
        Optional.ofNullable(where.maxGap()).ifPresent(gap -> fields.put("maxGap", Double.toString(gap.amount())));
        out.writeBoolean(where.isCalendar());
        writeMap(fields, out);
        writeMap(where.labels(), out);
    }

    public static Where readWhere(DataInputStream in) throws IOException {
        boolean calendar = in.readBoolean();
        Fields fields = new Fields(readMap(in));
        return fields.finish(new Where(
                fields.require("series", Glob::new),
                readMap(in),
                fields.get("from", Time::parse),
                fields.get("to", Time::parse),
                fields.get("maxGap", amount -> new MaxGap(calendar, Double.parseDouble(amount)))));
    }

    private static IOException unknown(String what) {
        return new IOException("the plugin does not know " + what + "; upgrade the plugin on every node");
    }

    /** Each field is removed as it is read, so that one which is left over is known to be a newer client's. */
    private record Fields(Map<String, String> unread) {
        <T> @Nullable T get(String name, Function<String, T> reader) throws IOException {
            return unread.containsKey(name) ? require(name, reader) : null;
        }

        <T> T require(String name, Function<String, T> reader) throws IOException {
            String text = requireNonNull(unread.remove(name), name);
            try {
                return reader.apply(text);
            } catch (IllegalArgumentException _) {
                throw unknown("the " + name + " " + Text.quote(text));
            }
        }

        <T> T finish(T value) throws IOException {
            if (!unread.isEmpty()) {
                throw unknown("the option " + Text.quote(Collections.min(unread.keySet())));
            }
            return value;
        }
    }

    private static void writeMap(Map<String, String> map, java.io.DataOutput out) throws IOException {
        out.writeInt(map.size());
        for (Map.Entry<String, String> entry : map.entrySet()) {
            byte[] value = entry.getValue().getBytes(UTF_8);
            out.writeUTF(entry.getKey());
            out.writeInt(value.length);
            out.write(value);
        }
    }

    private static Map<String, String> readMap(DataInputStream in) throws IOException {
        Map<String, String> map = new HashMap<>();
        for (int left = in.readInt(); left > 0; left--) {
            map.put(in.readUTF(), new String(in.readNBytes(in.readInt()), UTF_8));
        }
        return map;
    }
}
