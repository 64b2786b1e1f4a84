package org.shapeseek.index;

import java.util.Map;
import java.util.TreeMap;
import org.shapeseek.series.ShapeseekException;
import org.shapeseek.series.Text;

/** What each Lucene commit says about itself: that it is Shapeseek's, in which format, and with which profile. */
public final class CommitData {
    private static final String FORMAT_KEY = "shapeseek.format";

    private CommitData() {}

    public static Map<String, String> of(Profile profile) {
        Map<String, String> data = new TreeMap<>(profile.settings());
        data.put(FORMAT_KEY, Integer.toString(Schema.FORMAT));
        return data;
    }

    /** The profile of a commit that this release can read. */
    public static Profile profile(Map<String, String> data, String place) {
        String format = data.get(FORMAT_KEY);
        if (format == null) {
            throw ShapeseekException.badInput(
                    place + " holds another program's index; choose another place for Shapeseek's");
        }
        if (!format.equals(Integer.toString(Schema.FORMAT))) {
            throw ShapeseekException.badInput("the index in " + place + " has format " + Text.oneLine(format)
                    + ", and this release reads format " + Schema.FORMAT + "; upgrade Shapeseek to open it");
        }
        return Profile.of(data);
    }
}
