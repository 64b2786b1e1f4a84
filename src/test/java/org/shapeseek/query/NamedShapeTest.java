package org.shapeseek.query;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.shapeseek.engine.Shapeseek;
import org.shapeseek.match.PatternStretcher;
import org.shapeseek.series.Series;
import org.shapeseek.series.ShapeseekException;
import org.shapeseek.series.Time;

class NamedShapeTest {
    /** Each shape is planted at twice its least length, in noise, beside all the others. */
    @Test
    void eachShapeFitsItselfBetterThanAnyOther(@TempDir Path folder) {
        Random random = new Random(1);
        try (Shapeseek index = Shapeseek.openOrCreate(folder)) {
            for (NamedShape shape : NamedShape.all()) {
                SearchSpec spec = SearchSpec.read(shape.fields());
                double[] planted = PatternStretcher.stretch(
                        spec.pattern(), 2 * spec.stretch().shortest() - 1);
                double height = Arrays.stream(planted).max().orElseThrow();
                double[] values = new double[planted.length + 20];
                Arrays.setAll(
                        values,
                        i -> planted[Math.clamp(i - 10, 0, planted.length - 1)] / height + random.nextGaussian() / 100);
                index.add(Series.of(shape.name(), values));
            }
            for (NamedShape shape : NamedShape.all()) {
                Hit best = index.search(Query.builder()
                                .shape(shape.name())
                                .series(shape.name())
                                .build())
                        .hits()
                        .getFirst();
                assertTrue(best.similarity() > 0.97, best::toString);
                Hit own = fit(index, shape, shape);
                // Another shape may fit a part of it, as a V fits half of a W, but none fits the whole as well.
                for (NamedShape other : NamedShape.all()) {
                    Hit hit = fit(index, other, shape);
                    assertTrue(
                            other.equals(shape) || hit.similarity() < own.similarity() - 0.02,
                            other.name() + " " + hit);
                }
            }
        }
    }

    /** How a shape fits the whole stretch in which one is planted. */
    private static Hit fit(Shapeseek index, NamedShape sought, NamedShape planted) {
        int length = 2 * SearchSpec.read(planted.fields()).stretch().shortest() - 1;
        return index.search(Query.builder()
                        .shape(sought.name())
                        .series(planted.name())
                        .from(Time.of(10))
                        .to(Time.of(9 + length))
                        .duration(length)
                        .minSimilarity(-1)
                        .build())
                .hits()
                .getFirst();
    }

    @Test
    void givenFieldsOverrideAndTheNoteTellsTheRest() {
        assertEquals(
                List.of("shape inverted-v stands here for pattern \"0 1 0\", mode correlation, duration 25-250"),
                SearchSpec.of(Query.builder().shape("Inverted V").build()).notes());
        SearchSpec shorter =
                SearchSpec.of(Query.builder().shape("v").duration(9).build());
        assertEquals(new LengthRange(9, 9), shorter.stretch());
        assertEquals(List.of("shape v stands here for pattern \"1 0 1\", mode correlation"), shorter.notes());
        SearchSpec rule = SearchSpec.of(Query.builder()
                .shape("head-and-shoulders")
                .mode(Mode.EXACT)
                .ties(Ties.ANY)
                .swing("8%")
                .build());
        assertFalse(rule.isRanking() || rule.fields().has(QueryFields.DURATION));
    }

    @Test
    void anUnknownNameGetsASuggestion() {
        assertTrue(assertThrows(ShapeseekException.class, () -> Query.builder().shape("dubble-top"))
                .getMessage()
                .contains("did you mean double-top?"));
    }
}
