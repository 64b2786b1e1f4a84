package org.shapeseek.channel;

import java.util.List;
import java.util.stream.Collectors;
import org.shapeseek.query.ChannelEntry;
import org.shapeseek.text.Text;

/** What a user is told of series that lack a channel. */
public final class MissingChannels {
    public static final String NONE_HAS_IT = "none of the chosen series has such a channel";

    private static final int MAX_SUGGESTED = 8;

    private MissingChannels() {}

    /** The note that counts the series that are left out. */
    public static String note(long lacking, long chosen, String example) {
        return Text.grouped(lacking) + " of the " + Text.grouped(chosen) + " chosen series"
                + (lacking == 1
                        ? " lacks a channel or would be its own, and was"
                        : " lack a channel or would be their own, and were")
                + " left out, such as " + Text.quote(example);
    }

    /** The part of a message that tells where an entry leads from a series. */
    public static String lookedFor(ChannelEntry entry, String series) {
        return "; from " + Text.quote(series) + " it would be "
                + Text.quote(entry.path().from(series));
    }

    /** The end of a message that suggests one of these names, of which there must be some. */
    public static String suggestion(ChannelEntry entry, List<String> others) {
        return "; did you mean " + Text.quote(Text.nearest(entry.path().parts().getLast(), others)) + "? There are "
                + others.stream().limit(MAX_SUGGESTED).map(Text::quote).collect(Collectors.joining(", "))
                + (others.size() > MAX_SUGGESTED ? " and more" : "");
    }
}
