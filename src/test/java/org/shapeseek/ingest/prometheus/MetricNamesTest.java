package org.shapeseek.ingest.prometheus;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.shapeseek.series.Names;
import org.shapeseek.testing.Queries;
import org.shapeseek.testing.Seeds;
import org.shapeseek.text.Glob;

class MetricNamesTest {
    private static final List<String> KEYS = List.of("job", "instance", "__name__", "a", "b", "a=", "a,b", "a/", "\n");
    private static final List<String> PIECES = List.of(
            "",
            "",
            "a",
            "b",
            "/",
            "-",
            "\"",
            ".",
            ",b=",
            "=",
            "%",
            "%2F",
            "%2D",
            "%2E",
            "%~",
            "*",
            "?",
            "\\",
            "\n",
            "\u0085",
            "😀".repeat(90),
            "x".repeat(1001));

    @Test
    void differentLabelSetsGetDifferentNamesThatAreSafeInGlobsAndPaths() {
        Random random = Seeds.random(1);
        Map<String, Map<String, String>> named = new HashMap<>();
        for (int i = 0; i < 20_000; i++) {
            SortedMap<String, String> labels = new TreeMap<>(Names.ORDER);
            for (int count = 1 + random.nextInt(4); count > 0; count--) {
                labels.put(Queries.pick(random, KEYS), Queries.pick(random, PIECES) + Queries.pick(random, PIECES));
            }
            String name = Names.check(MetricNames.nameOf(labels));
            assertEquals(labels, named.computeIfAbsent(name, _ -> labels), name);
            assertEquals(name, Glob.escape(name));
            assertTrue(Collections.disjoint(List.of(name.split("/", -1)), Set.of("", ".", "..")), name);
            assertTrue(labels.entrySet()
                    .containsAll(Names.checkLabels(MetricNames.labelsOf(labels)).entrySet()));
        }
    }

    @Test
    void namesStayAsTheManualGivesThem() {
        assertEquals(
                "node/db:9100/cpu=0,mode=idle/cpu",
                MetricNames.nameOf(new TreeMap<>(
                        Map.of("job", "node", "instance", "db:9100", "mode", "idle", "cpu", "0", "__name__", "cpu"))));
        assertEquals(
                "-/-/mount=%2Fvar/free",
                MetricNames.nameOf(new TreeMap<>(Map.of("mount", "/var", "__name__", "free"))));
        String tooLong = "x".repeat(2000);
        assertEquals(
                Names.MAX_LENGTH,
                MetricNames.nameOf(new TreeMap<>(
                                Map.of("job", tooLong, "instance", tooLong, "a", tooLong, "__name__", tooLong)))
                        .length());
    }
}
