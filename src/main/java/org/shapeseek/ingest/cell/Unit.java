package org.shapeseek.ingest.cell;

import java.math.BigDecimal;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A unit of measure as a multiple of one without a prefix: {@code kW} is 1,000 {@code W}. */
public record Unit(String base, BigDecimal factor) {
    private static final Map<String, Unit> KNOWN = known();

    /** The unit with this symbol, or null if it is unknown. What follows a slash, as in {@code kB/s}, is not converted. */
    public static @Nullable Unit of(String symbol) {
        int slash = symbol.indexOf('/');
        Unit unit = KNOWN.get(slash < 0 ? symbol : symbol.substring(0, slash));
        return unit == null || slash < 0 ? unit : new Unit(unit.base + symbol.substring(slash), unit.factor);
    }

    /** An amount of this unit in the base unit. It multiplies in decimal, so that 1.1 kW is exactly 1100 W. */
    public double toBase(double amount) {
        return BigDecimal.valueOf(amount).multiply(factor).doubleValue();
    }

    private static Map<String, Unit> known() {
        Map<String, Unit> units = new HashMap<>();
        Map<String, Integer> prefixes = new HashMap<>(Map.of("p", -12, "n", -9, "µ", -6, "μ", -6, "u", -6, "m", -3));
        prefixes.putAll(Map.of("c", -2, "h", 2, "", 0, "k", 3, "M", 6, "G", 9, "T", 12, "P", 15));
        for (String base : words("W Wh VA VAr var V A Ah Ω Hz J N Pa bar g m L l s Sv B b bit bps")) {
            prefixes.forEach((prefix, power) ->
                    units.put(prefix + base, new Unit(base, BigDecimal.ONE.scaleByPowerOfTen(power))));
        }
        units.remove("pm"); // Far more often a time of day than picometres.
        List<String> binary = words("Ki Mi Gi Ti Pi");
        for (String base : words("B b bit")) {
            for (int i = 0; i < binary.size(); i++) {
                units.put(binary.get(i) + base, new Unit(base, BigDecimal.TWO.pow(10 * (i + 1))));
            }
        }
        for (String base : words("B b bit bps")) {
            units.put("K" + base, new Unit(base, BigDecimal.valueOf(1000)));
        }
        Map.of("sec secs", 1, "min mins", 60, "h hr hour hours", 3600, "day days", 86_400, "week weeks", 604_800)
                .forEach((symbols, seconds) -> words(symbols)
                        .forEach(symbol -> units.put(symbol, new Unit("s", BigDecimal.valueOf(seconds)))));
        for (String base : words("° °C °F ℃ ℉ ‰ dB dBm ppm ppb rpm bpm psi mph lx mmHg m² m³ m2 m3")) {
            units.put(base, new Unit(base, BigDecimal.ONE));
        }
        return Map.copyOf(units);
    }

    private static List<String> words(String text) {
        return List.of(text.split(" ", -1));
    }
}
