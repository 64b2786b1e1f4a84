package org.shapeseek.mode.nearest;

import org.shapeseek.match.Similarity;
import org.shapeseek.text.Decimals;

/** Scales a sum of rank errors by what two unrelated windows have on average, (k² - 1) / 3. */
final class RankSimilarity implements Similarity {
    @Override
    public double of(double distance, int length) {
        return Decimals.toNinePlaces(1 - 3 * distance / ((double) length * length - 1));
    }

    @Override
    public double maxDistance(double similarity, int length) {
        double distance = Math.floor((1 - similarity) * ((double) length * length - 1) / 3) + 1; // Distances are whole.
        while (of(distance, length) < similarity) {
            distance--;
        }
        return distance;
    }
}
