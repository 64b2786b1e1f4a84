package org.shapeseek;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import com.tngtech.archunit.core.domain.InstanceofCheck;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaFieldAccess;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.library.dependencies.SlicesRuleDefinition;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.shapeseek.match.Matcher;
import org.shapeseek.query.Mode;
import org.shapeseek.query.Query;

class ArchitectureTest {
    private static final List<String> LAYERS = List.of(
            "text",
            "series",
            "concurrent",
            "field",
            "sweep",
            "match",
            "rank",
            "mode",
            "gram",
            "view",
            "query",
            "collect",
            "turn",
            "index.format",
            "index.log",
            "index.read",
            "index.write",
            "index.maintenance",
            "channel",
            "pipeline",
            "discovery.compare",
            "discovery.anomaly",
            "discovery.motif",
            "search.plan",
            "search.execute",
            "search.outcome",
            "search.steps",
            "search",
            "shard",
            "scan",
            "watch.store",
            "watch",
            "ingest",
            "engine",
            "cluster",
            "json",
            "csv",
            "delivery",
            "http",
            "cli.handover",
            "cli.print",
            "cli.resident",
            "cli.sample",
            "cli.warmup",
            "cli.command",
            "cli");
    private static final JavaClasses CLASSES = new ClassFileImporter()
            .importUrl(Query.class.getProtectionDomain().getCodeSource().getLocation());

    private static String[] packages(List<String> layers) {
        return layers.stream()
                .map(layer -> "org.shapeseek." + layer
                        + (Set.of("search", "watch", "cli").contains(layer) ? "" : ".."))
                .toArray(String[]::new);
    }

    private static String[] upTo(String layer) {
        return packages(LAYERS.subList(0, LAYERS.indexOf(layer) + 1));
    }

    @Test
    void aPackageUsesOnlyThoseBeforeIt() {
        for (String layer : LAYERS) {
            noClasses()
                    .that()
                    .resideInAnyPackage(upTo(layer))
                    .should()
                    .dependOnClassesThat()
                    .resideInAnyPackage(packages(LAYERS.subList(LAYERS.indexOf(layer) + 1, LAYERS.size())))
                    .check(CLASSES);
        }
        SlicesRuleDefinition.slices()
                .matching("org.shapeseek.(**)")
                .should()
                .beFreeOfCycles()
                .check(CLASSES);
    }

    /** So a new mode is a new package and one line in {@link Mode}. */
    @Test
    void onlyTheListOfModesKnowsThem() {
        SlicesRuleDefinition.slices()
                .matching("org.shapeseek.mode.(*)..")
                .should()
                .notDependOnEachOther()
                .check(CLASSES);
        noClasses()
                .that()
                .resideOutsideOfPackage("org.shapeseek.mode..")
                .and()
                .doNotBelongToAnyOf(Mode.class)
                .should()
                .dependOnClassesThat()
                .resideInAPackage("org.shapeseek.mode..")
                .check(CLASSES);
        for (JavaClass type : CLASSES) {
            for (JavaFieldAccess access : type.getFieldAccessesFromSelf()) {
                assertFalse(
                        access.getTargetOwner().isEquivalentTo(Mode.class)
                                && access.getTarget().getRawType().isEquivalentTo(Mode.class)
                                && !type.isEquivalentTo(Mode.class),
                        access::getDescription);
            }
            for (InstanceofCheck check : type.getInstanceofChecks()) {
                JavaClass asked = check.getRawType();
                assertFalse(
                        asked.isAssignableTo(Matcher.class)
                                && !asked.getPackage().equals(type.getPackage()),
                        check::toString);
            }
        }
    }

    @Test
    void theCoreNeedsOnlyLuceneAndFastutil() {
        noClasses()
                .that()
                .resideInAnyPackage(upTo("query"))
                .should()
                .dependOnClassesThat()
                .resideOutsideOfPackages("org.shapeseek..", "java..", "jdk.incubator.vector", "org.jspecify..")
                .check(CLASSES);
        noClasses()
                .that()
                .resideInAnyPackage(upTo("shard"))
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(
                        "com.fasterxml..",
                        "io.javalin..",
                        "picocli..",
                        "com.google..",
                        "org.xerial..",
                        "org.apache.commons..")
                .check(CLASSES);
    }

    /** A command that a resident runs is fast only because it loads so little. */
    @Test
    void theHandoverNeedsOnlyTheJdk() {
        noClasses()
                .that()
                .resideInAPackage("org.shapeseek.cli.handover")
                .should()
                .dependOnClassesThat()
                .resideOutsideOfPackages(
                        "org.shapeseek.cli.handover", "org.shapeseek", "java..", "jdk.net", "org.jspecify..")
                .check(CLASSES);
    }

    /** The documented API is all that programs may lean on, so nothing else may look as if they could. */
    @Test
    void allButTheApiIsMarkedInternal() {
        Set<String> supported = CLASSES.stream()
                .filter(type -> type.getModifiers().contains(JavaModifier.PUBLIC) && type.isTopLevelClass())
                .filter(type -> !type.isAnnotatedWith(Internal.class)
                        && !type.getPackage().isAnnotatedWith(Internal.class))
                .map(JavaClass::getSimpleName)
                .collect(Collectors.toSet());
        assertEquals(
                Set.of(
                        "Shapeseek",
                        "Query",
                        "Anomaly",
                        "AnomalyResult",
                        "DiscoveryQuery",
                        "MotifResult",
                        "Motif",
                        "Channel",
                        "Mode",
                        "Ties",
                        "Strategy",
                        "Tiebreak",
                        "SearchResult",
                        "Hit",
                        "Plan",
                        "Outcome",
                        "Answer",
                        "Series",
                        "SeriesInfo",
                        "SeriesPage",
                        "Points",
                        "Written",
                        "Time",
                        "TimeKind",
                        "ShapeseekException",
                        "Internal"),
                supported);
    }
}
