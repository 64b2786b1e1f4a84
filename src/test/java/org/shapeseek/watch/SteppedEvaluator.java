package org.shapeseek.watch;

import com.fasterxml.jackson.core.type.TypeReference;
import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.util.Map;
import org.shapeseek.concurrent.Cancellation;
import org.shapeseek.testing.Queries;

/** Evaluates watches on the test's own thread, when it is told to. Dropping it is a restart with no clean close. */
public final class SteppedEvaluator {
    final Evaluation evaluation;

    public SteppedEvaluator(Watches watches) throws IOException {
        evaluation = new Evaluation(watches, WatchMemory.usual(), Cancellation.NONE);
    }

    public SteppedEvaluator catchUp() throws IOException {
        boolean more = true;
        while (more) {
            more = evaluation.round();
        }
        return this;
    }

    /** Catches up, and returns false if another has got in its way. */
    public boolean tryCatchUp() throws IOException {
        try {
            catchUp();
            return true;
        } catch (OvertakenException e) {
            return false;
        }
    }

    public static Map<String, Object> fields(String json) {
        return fields(Queries.json(json));
    }

    static Map<String, Object> fields(JsonNode query) {
        return Queries.JSON.convertValue(query, new TypeReference<Map<String, Object>>() {});
    }
}
