package org.shapeseek.mode.contour;

import java.util.List;
import org.shapeseek.field.FieldType;
import org.shapeseek.field.FieldValues;
import org.shapeseek.field.QueryField;
import org.shapeseek.match.MatchMode;
import org.shapeseek.match.Matcher;

/** A shape given as its steps, such as {@code D10 U5}. */
public final class ContourMode implements MatchMode {
    public static final QueryField<Matcher> CONTOUR = new QueryField<>(
            "contour",
            FieldType.text(raw -> ContourParser.parse(raw.text())),
            "STEPS",
            "The shape, as steps: U up, D down, R repeat, ? any. \"D10 U5\" is ten falls, then five rises; [UR] is either.");

    @Override
    public List<QueryField<?>> options() {
        return List.of(CONTOUR);
    }

    @Override
    public int length(double[] pattern, FieldValues fields) {
        return fields.require(CONTOUR).length();
    }

    @Override
    public boolean fixesOrder() {
        return true;
    }

    @Override
    public Matcher matcher(double[] pattern, FieldValues fields) {
        return fields.require(CONTOUR);
    }

    @Override
    public List<String> notes(FieldValues fields) {
        return ContourParser.notes(String.valueOf(fields.raw().get(CONTOUR.name())));
    }

    @Override
    public String summary() {
        return "Every window that takes just these steps.";
    }

    @Override
    public String advice() {
        return "put ? for the steps that matter least, or give numbers as a --pattern, which finds the nearest";
    }
}
