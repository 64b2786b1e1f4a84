package org.shapeseek.query;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.DataInputStream;
import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.shapeseek.match.Matcher;
import org.shapeseek.series.Glob;
import org.shapeseek.series.Internal;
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
        double[] pattern = new double[Math.min(in.readInt(), Matcher.MAX_LENGTH)];
        for (int i = 0; i < pattern.length; i++) {
            pattern[i] = in.readDouble();
        }
        String contour = fields.get("contour", text -> text);
        Example.At source = fields.get(
                "source", name -> new Example.At(name, fields.require("start", Long::valueOf), pattern.length));
        return new Query(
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
                        fields.get(
                                "low",
                                low -> new Rule.Alphabet(Long.parseLong(low), fields.require("high", Long::valueOf))),
                        fields.get("transpose", Boolean::valueOf)),
                readWhere(in),
                new Query.Options(
                        fields.get("spacing", Long::valueOf),
                        fields.get("limit", Integer::valueOf),
                        fields.require("horizon", Integer::valueOf),
                        fields.require("strategy", Strategy::valueOf),
                        null,
                        Matcher.MAX_LENGTH));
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
        return new Where(
                fields.require("series", Glob::new),
                readMap(in),
                fields.get("from", Time::parse),
                fields.get("to", Time::parse),
                fields.get("maxGap", amount -> new MaxGap(calendar, Double.parseDouble(amount))));
    }

    private record Fields(Map<String, String> all) {
        <T> @Nullable T get(String name, Function<String, T> reader) {
            String text = all.get(name);
            return text == null ? null : reader.apply(text);
        }

        <T> T require(String name, Function<String, T> reader) {
            return reader.apply(requireNonNull(all.get(name), name));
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
