package org.shapeseek.engine;

import java.util.ArrayList;
import java.util.List;
import org.shapeseek.query.Hit;
import org.shapeseek.search.steps.HitPlace;

/** Keeps, of hits that come by series, the one of each series that takes the most time. It is the likeliest to span a hole. */
final class WidestHits {
    private static final int MAX_SERIES = 10_000;

    private final List<HitPlace> places = new ArrayList<>();

    void add(Hit hit) {
        HitPlace place = HitPlace.of(hit);
        if (places.isEmpty() || !places.getLast().series().equals(hit.series())) {
            if (places.size() < MAX_SERIES) {
                places.add(place);
            }
        } else if (place.span() > places.getLast().span()) {
            places.set(places.size() - 1, place);
        }
    }

    List<HitPlace> places() {
        return places;
    }
}
