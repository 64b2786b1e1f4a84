package org.shapeseek.cli.print;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.shapeseek.csv.DiscoveryCsv;
import org.shapeseek.json.DiscoveryJson;
import org.shapeseek.json.Json;
import org.shapeseek.query.DiscoveryFields;
import org.shapeseek.query.DiscoverySpec;
import org.shapeseek.query.Hit;
import org.shapeseek.query.Motif;
import org.shapeseek.query.MotifResult;
import org.shapeseek.text.Text;

/** Prints motifs in any of the formats. They are numbered from 0. */
public final class MotifPrinter {
    private static final String CAUTION =
            "Even noise has a closest pair, and smooth series repeat simple shapes by chance: look at the counts and the shapes.";

    /** So many members of each motif fill a screen. */
    private static final int USUAL_ROWS = 3;

    private MotifPrinter() {}

    public static void print(MotifResult result, DiscoverySpec spec, OutputFormat style, Console console) {
        List<Motif> motifs = result.motifs();
        switch (style) {
            case JSON -> console.println(Json.toString(json -> DiscoveryJson.motifs(json, result)));
            case JSONL -> motifs.forEach(own -> console.println(Json.toString(json -> DiscoveryJson.motif(json, own))));
            case CSV -> DiscoveryCsv.motifs(motifs, console::println);
            case TABLE -> table(result, spec.fields().get(DiscoveryFields.MEMBERS, USUAL_ROWS), console);
        }
        if (!motifs.isEmpty() && style == OutputFormat.TABLE) {
            console.println(CAUTION);
        } else if (!motifs.isEmpty()) {
            console.note(CAUTION);
        }
        result.notes().forEach(console::note);
    }

    private static void table(MotifResult result, int rows, Console console) {
        List<Motif> motifs = result.motifs();
        if (motifs.isEmpty()) {
            return;
        }
        TextTable table =
                new TextTable(console, ">motif", ">count", "series", ">start", "from", "to", "shape", ">similarity");
        for (int number = 0; number < motifs.size(); number++) {
            Motif motif = motifs.get(number);
            List<Hit> hits = motif.hits();
            table.add(row(
                    Integer.toString(number), Text.grouped(motif.count()), hits.isEmpty() ? null : hits.getFirst()));
            hits.stream().limit(rows).skip(1).forEach(hit -> table.add(row("", "", hit)));
        }
        table.finish();
        boolean cut = motifs.stream().anyMatch(motif -> motif.count() > rows);
        console.println("\n" + Text.count(motifs.size(), "motif") + " of " + Text.count(result.duration(), "point")
                + ". Similarity is to a motif's first member." + (cut ? " --members lists more of them." : ""));
    }

    private static List<String> row(String number, String count, @Nullable Hit hit) {
        return hit == null
                ? List.of(number, count, "", "", "", "", "", "")
                : List.of(
                        number,
                        count,
                        hit.series(),
                        Long.toString(hit.start()),
                        HitColumn.time(hit.from()),
                        HitColumn.time(hit.to()),
                        Sparkline.of(hit.values()),
                        HitColumn.similarity(hit.similarity()));
    }
}
