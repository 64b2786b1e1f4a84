package org.shapeseek.ingest.cell;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** The names of the months, in English and the larger European languages, whole or cut to three letters or more. */
public final class MonthNames {
    private static final List<String> NAMES = List.of(
            "january januar jänner janvier enero gennaio janeiro januari",
            "february februar février fevrier febrero febbraio fevereiro februari",
            "march märz maerz mrz mars marzo março maart mrt",
            "april avril abril aprile",
            "may mai mayo maggio maio mei maj",
            "june juni juin junio giugno junho",
            "july juli juillet julio luglio julho",
            "august août aout agosto augustus",
            "september septembre septiembre settembre setembro",
            "october oktober octobre octubre ottobre outubro",
            "november novembre noviembre novembro",
            "december dezember décembre diciembre dicembre dezembro");

    private static final Map<String, Integer> NUMBERS = new HashMap<>();

    static {
        for (int month = 1; month <= NAMES.size(); month++) {
            for (String name : NAMES.get(month - 1).split(" ", -1)) {
                for (int length = 3; length <= name.length(); length++) {
                    NUMBERS.merge(name.substring(0, length), month, (a, b) -> a.equals(b) ? a : 0);
                }
            }
        }
    }

    private MonthNames() {}

    /** The month's number from 1, or 0 if this is not a month. */
    public static int number(String name) {
        return NUMBERS.getOrDefault(name.toLowerCase(Locale.ROOT).replace(".", ""), 0);
    }
}
