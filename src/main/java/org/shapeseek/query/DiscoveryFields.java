package org.shapeseek.query;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.shapeseek.Internal;
import org.shapeseek.field.Amount;
import org.shapeseek.field.FieldType;
import org.shapeseek.field.QueryField;
import org.shapeseek.field.RawValue;
import org.shapeseek.match.SharedOptions;
import org.shapeseek.view.ViewFields;

/** The fields of the requests for anomalies and motifs. Most are a search's, some with other limits or help. */
@Internal
public final class DiscoveryFields {
    public static final QueryField<LengthRange> DURATION = like(
            QueryFields.DURATION,
            "How many points a stretch has; with --every, a time such as 1d will do. Anomalies take a range, by default 16-768. For motifs the default comes from the data.");
    public static final QueryField<Integer> LENGTHS = new QueryField<>(
            "lengths", FieldType.integer(2, 512), "N", "How many lengths of the range are tried. The default is 12.");
    public static final QueryField<Integer> LIMIT =
            new QueryField<>("limit", FieldType.integer(1, 100), "N", "The most to find, up to 100. The default is 5.");
    public static final QueryField<Amount> OVERLAP = like(
            QueryFields.OVERLAP,
            "How much two stretches may share: a number of points, or a percentage. The default is 0 for anomalies, and 25% for motifs.");
    public static final QueryField<Double> MIN_SIMILARITY = like(
            SharedOptions.MIN_SIMILARITY, "How like its example each member of a motif must be. The default is 0.9.");
    public static final QueryField<Integer> MEMBERS = new QueryField<>(
            "members",
            FieldType.integer(0, Query.MAX_LIMIT),
            "N",
            "The most members to list for each motif, up to 10000. The default is 20, and 3 in a table.");

    /** Its value is the fields that it was given, each checked. */
    public static final QueryField<Map<String, Object>> AGAINST = new QueryField<>(
            "against",
            new FieldType<>(FieldType.Syntax.OBJECT, DiscoveryFields::against),
            "GLOB",
            "Compare with other series, or with a period that was normal, in place of all of a series' own history.");

    private static final List<QueryField<?>> CANDIDATES = Stream.of(
                    ViewFields.ALL,
                    List.<QueryField<?>>of(
                            QueryFields.SERIES,
                            QueryFields.LABELS,
                            QueryFields.FROM,
                            QueryFields.TO,
                            QueryFields.ALIGN),
                    QueryFields.VALUE_FILTERS,
                    List.<QueryField<?>>of(LIMIT, OVERLAP, QueryFields.TIMEOUT))
            .flatMap(List::stream)
            .toList();

    static final Map<String, QueryField<?>> OF_ANOMALIES =
            QueryFields.byName(List.of(List.of(DURATION, LENGTHS, AGAINST), CANDIDATES));
    static final Map<String, QueryField<?>> OF_MOTIFS =
            QueryFields.byName(List.of(List.of(DURATION, MIN_SIMILARITY, MEMBERS), CANDIDATES));

    private DiscoveryFields() {}

    private static <T> QueryField<T> like(QueryField<T> field, String help) {
        return new QueryField<>(field.name(), field.type(), field.placeholder(), help);
    }

    private static Map<String, Object> against(RawValue raw) {
        Map<String, Object> given = new LinkedHashMap<>();
        raw.members(Set.of("series", "labels", "from", "to")).forEach((name, member) -> {
            Object _ = QueryFields.named(name).type().reader().apply(member);
            given.put(name, member.value());
        });
        return Collections.unmodifiableMap(given);
    }
}
