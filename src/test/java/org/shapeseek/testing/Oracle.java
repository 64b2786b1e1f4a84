package org.shapeseek.testing;

import com.fasterxml.jackson.databind.JsonNode;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalInt;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.shapeseek.query.Hit;
import org.shapeseek.query.SearchResult;

/** The matching rules, as slowly and plainly as they can be said. It shares no code with the product's matchers. */
public final class Oracle {
    /** A window that matches. */
    public record Found(String series, long start, double distance) {
        public static Found of(Hit hit) {
            return new Found(hit.series(), hit.start(), hit.distance());
        }
    }

    /** The hits, and the number of matches. */
    public record Answer(List<Found> hits, Long total) {
        public static Answer of(SearchResult result) {
            return new Answer(result.hits().stream().map(Found::of).toList(), result.total());
        }
    }

    /** Names by code point. */
    public static final Comparator<String> BY_NAME =
            (a, b) -> Arrays.compare(a.codePoints().toArray(), b.codePoints().toArray());

    private Oracle() {}

    public static Answer search(Map<String, double[]> archive, JsonNode query) {
        return best(matches(archive, query), query, length(query));
    }

    /** Sorts, spaces and limits matches. */
    public static Answer best(List<Found> matches, JsonNode query, int length) {
        boolean nearest = mode(query).equals("nearest");
        long spacing = query.path("spacing").asLong(nearest ? length : 1);
        List<Found> hits = new ArrayList<>();
        for (Found match : matches.stream()
                .sorted(Comparator.comparingDouble(Found::distance))
                .toList()) {
            if (hits.size() < query.path("limit").asInt(20)
                    && hits.stream()
                            .noneMatch(hit -> hit.series().equals(match.series())
                                    && Math.abs(hit.start() - match.start()) < spacing)) {
                hits.add(match);
            }
        }
        return new Answer(hits, nearest ? null : Long.valueOf(matches.size()));
    }

    /** Every match, by series and start. */
    public static List<Found> matches(Map<String, double[]> archive, JsonNode query) {
        List<Found> matches = new ArrayList<>();
        int length = length(query);
        for (String name : archive.keySet().stream().sorted(BY_NAME).toList()) {
            double[] values = archive.get(name);
            for (int start = 0;
                    start + length <= values.length && fits(query.path("series").asText("*"), name);
                    start++) {
                Double distance = distance(Arrays.copyOfRange(values, start, start + length), query);
                if (distance != null) {
                    matches.add(new Found(name, start, distance));
                }
            }
        }
        return matches;
    }

    public static boolean fits(String glob, String name) {
        String regex = Pattern.compile("\\\\.|.", Pattern.DOTALL)
                .matcher(glob)
                .results()
                .map(MatchResult::group)
                .map(part -> switch (part) {
                    case "*" -> ".*";
                    case "?" -> ".";
                    default -> Pattern.quote(part.length() > 1 && part.startsWith("\\") ? part.substring(1) : part);
                })
                .collect(Collectors.joining());
        return name.matches(regex);
    }

    public static int length(JsonNode query) {
        return query.has("contour")
                ? steps(query).size() + 1
                : query.get("pattern").size();
    }

    static String mode(JsonNode query) {
        return query.path("mode").asText(query.has("contour") ? "exact" : "nearest");
    }

    /** A window's distance, or null if it does not match. */
    public static Double distance(double[] window, JsonNode query) {
        if (query.has("contour")) {
            return contour(steps(query), window);
        }
        double[] pattern = query.get("pattern")
                .valueStream()
                .mapToDouble(JsonNode::asDouble)
                .toArray();
        boolean byPosition = query.path("ties").asText().equals("position");
        return switch (mode(query)) {
            case "exact" ->
                exact(
                        pattern,
                        window,
                        query.path("ties").asText(),
                        query.path("lookback").asInt(window.length));
            case "delta-gamma", "nearest" -> within(rankErrors(pattern, window, byPosition), query);
            case "almost" -> almost(pattern, window, query) ? within(rankErrors(pattern, window, false), query) : null;
            case "parameterized" -> RenamingOracle.cost(pattern, window, query);
            case "correlation" -> correlation(stored(pattern), stored(window), query);
            case "value" -> value(pattern, window, query);
            default -> throw new IllegalArgumentException(mode(query));
        };
    }

    /** One less Pearson's r, or with a warp the least such sum along a path, by the whole table of path costs. */
    static double correlation(List<BigDecimal> pattern, List<BigDecimal> window, JsonNode query) {
        double[] p = standardized(pattern);
        double[] w = standardized(window);
        if (p == null || w == null) {
            return p == null && w == null ? 0 : 1;
        }
        int warp = amount(query.path("warp").asText("0"), BigDecimal.valueOf(p.length))
                .intValue();
        Map<List<Integer>, Double> costs = new HashMap<>(Map.of(List.of(-1, -1), 0.0));
        double cost = 0;
        for (int i = 0; i < p.length; i++) {
            for (int j = Math.max(0, i - warp); j <= Math.min(p.length - 1, i + warp); j++) {
                double before = warp == 0
                        ? cost
                        : Stream.of(List.of(i - 1, j), List.of(i, j - 1), List.of(i - 1, j - 1))
                                .filter(costs::containsKey)
                                .mapToDouble(costs::get)
                                .min()
                                .orElseThrow();
                cost = before + (p[i] - w[j]) * (p[i] - w[j]);
                if (warp > 0) {
                    costs.put(List.of(i, j), cost);
                }
            }
        }
        return nineDecimals(cost / (2 * p.length));
    }

    public static double nineDecimals(double value) {
        return new BigDecimal(value).setScale(9, RoundingMode.HALF_EVEN).doubleValue();
    }

    /** A size in units, or in percent of a whole. */
    public static BigDecimal amount(String size, BigDecimal whole) {
        return size.endsWith("%")
                ? new BigDecimal(size.replace("%", "")).movePointLeft(2).multiply(whole.abs())
                : new BigDecimal(size);
    }

    private static double[] standardized(List<BigDecimal> values) {
        List<BigDecimal> moves =
                values.stream().map(value -> value.subtract(values.getFirst())).toList();
        BigDecimal largest = moves.stream()
                .map(BigDecimal::abs)
                .max(Comparator.naturalOrder())
                .orElseThrow();
        if (largest.signum() == 0) {
            return null;
        }
        double[] small = moves.stream()
                .mapToDouble(move -> move.scaleByPowerOfTen(largest.scale() - largest.precision())
                        .doubleValue())
                .toArray();
        double mean = Arrays.stream(small).average().orElseThrow();
        double deviation = Math.sqrt(Arrays.stream(small)
                .map(value -> (value - mean) * (value - mean))
                .average()
                .orElseThrow());
        return Arrays.stream(small).map(value -> (value - mean) / deviation).toArray();
    }

    /** The doubles' own values, which is what correlation works on. */
    static List<BigDecimal> stored(double[] values) {
        return Arrays.stream(values).mapToObj(BigDecimal::new).toList();
    }

    private static int sign(double a, double b) {
        return a < b ? -1 : a > b ? 1 : 0;
    }

    private static Double exact(double[] pattern, double[] window, String ties, int lookback) {
        for (int i = 0; i < pattern.length; i++) {
            for (int j = i + 1; j < pattern.length && j - i <= lookback; j++) {
                int p = sign(pattern[i], pattern[j]);
                int w = sign(window[i], window[j]);
                if (ties.equals("position") ? (p > 0) != (w > 0) : p != w && !(p == 0 && ties.equals("any"))) {
                    return null;
                }
            }
        }
        return 0.0;
    }

    private static List<String> steps(JsonNode query) {
        String letters = query.get("contour")
                .asText()
                .toUpperCase(Locale.ROOT)
                .replace(" ", "")
                .replace('+', 'U')
                .replace('-', 'D')
                .replace('=', 'R');
        return Pattern.compile("(\\[.*?]|\\D)(\\d*)")
                .matcher(letters.replace("?", "[URD]"))
                .results()
                .flatMap(step ->
                        Collections.nCopies(
                                step.group(2).isEmpty() ? 1 : Integer.parseInt(step.group(2)), step.group(1))
                                .stream())
                .toList();
    }

    private static Double contour(List<String> steps, double[] window) {
        for (int i = 0; i < steps.size(); i++) {
            if (steps.get(i).indexOf("URD".charAt(1 + sign(window[i], window[i + 1]))) < 0) {
                return null;
            }
        }
        return 0.0;
    }

    private static double rank(double[] values, int i, boolean byPosition) {
        double rank = 0;
        for (int j = 0; j < values.length; j++) {
            double tie = j == i ? 0 : !byPosition ? 0.5 : j < i ? 1 : 0;
            rank += values[j] < values[i] ? 1 : values[j] == values[i] ? tie : 0;
        }
        return rank;
    }

    private static List<BigDecimal> rankErrors(double[] pattern, double[] window, boolean byPosition) {
        return IntStream.range(0, pattern.length)
                .mapToObj(i -> new BigDecimal(Math.abs(rank(pattern, i, byPosition) - rank(window, i, byPosition))))
                .toList();
    }

    private static Double within(List<BigDecimal> errors, JsonNode query) {
        BigDecimal sum = errors.stream().reduce(BigDecimal.ZERO, BigDecimal::add);
        boolean fits = (!query.has("delta") || Collections.max(errors).compareTo(typed(query.get("delta"))) <= 0)
                && (!query.has("gamma") || sum.compareTo(typed(query.get("gamma"))) <= 0);
        return fits ? sum.doubleValue() : null;
    }

    private static BigDecimal typed(JsonNode number) {
        return BigDecimal.valueOf(number.asDouble());
    }

    static List<BigDecimal> typed(double[] values) {
        return Arrays.stream(values).mapToObj(BigDecimal::valueOf).collect(Collectors.toCollection(ArrayList::new));
    }

    /** Looks for the common almost increasing order itself, one point at a time. */
    private static boolean almost(double[] pattern, double[] window, JsonNode query) {
        BigDecimal tolerance = typed(query.get("tolerance"));
        BigDecimal patternTolerance = query.has("patternTolerance") ? typed(query.get("patternTolerance")) : tolerance;
        List<BigDecimal> patternLeft = typed(pattern);
        List<BigDecimal> windowLeft = typed(window);
        while (!patternLeft.isEmpty()) {
            BigDecimal patternTop = Collections.min(patternLeft).add(patternTolerance);
            BigDecimal windowTop = Collections.min(windowLeft).add(tolerance);
            OptionalInt ready = IntStream.range(0, patternLeft.size())
                    .filter(i -> patternLeft.get(i).compareTo(patternTop) < 0
                            && windowLeft.get(i).compareTo(windowTop) < 0)
                    .findFirst();
            if (ready.isEmpty()) {
                return false;
            }
            patternLeft.remove(ready.getAsInt());
            windowLeft.remove(ready.getAsInt());
        }
        return true;
    }

    private static Double value(double[] pattern, double[] window, JsonNode query) {
        List<BigDecimal> p = typed(pattern);
        List<BigDecimal> w = typed(window);
        BigDecimal shift = query.path("transpose").asBoolean() ? w.getFirst().subtract(p.getFirst()) : BigDecimal.ZERO;
        return within(
                IntStream.range(0, p.size())
                        .mapToObj(
                                i -> w.get(i).subtract(p.get(i)).subtract(shift).abs())
                        .toList(),
                query);
    }
}
