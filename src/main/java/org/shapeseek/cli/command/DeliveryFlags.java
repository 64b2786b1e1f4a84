package org.shapeseek.cli.command;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.shapeseek.delivery.PageLinks;
import org.shapeseek.delivery.Target;
import org.shapeseek.series.ShapeseekException;
import org.shapeseek.text.Text;
import picocli.CommandLine.Option;

/** The flags that say where a server sends alerts. */
final class DeliveryFlags {
    @Option(
            names = "--webhook",
            order = 10,
            paramLabel = "NAME=URL",
            description = "Post the alerts of watches that notify NAME to this URL. May be repeated.")
    List<String> webhooks = new ArrayList<>();

    @Option(
            names = "--alertmanager",
            order = 11,
            paramLabel = "NAME=URL",
            description = "The same for Prometheus's Alertmanager.")
    List<String> alertmanagers = new ArrayList<>();

    @Option(
            names = "--targets-file",
            order = 12,
            paramLabel = "FILE",
            description = "The same in lines such as \"webhook NAME=URL\", which keeps secrets out of ps.")
    @Nullable
    Path file;

    @Option(
            names = "--public-url",
            order = 13,
            paramLabel = "URL",
            description = "Where people reach the web page, for alerts' links. Default: where the server listens.")
    @Nullable
    String publicUrl;

    List<Target> targets() {
        List<Target> targets = new ArrayList<>();
        webhooks.forEach(typed -> targets.add(Target.parse(Target.Kind.WEBHOOK, typed, "--webhook")));
        alertmanagers.forEach(typed -> targets.add(Target.parse(Target.Kind.ALERTMANAGER, typed, "--alertmanager")));
        if (file != null) {
            targets.addAll(Target.parseLines(OptionFileReader.read(file), file.toString()));
        }
        Set<String> names = new HashSet<>();
        for (Target target : targets) {
            if (!names.add(target.name())) {
                throw ShapeseekException.badInput(
                        "each target needs a name of its own, got " + Text.quote(target.name()) + " twice");
            }
        }
        return targets;
    }

    @Nullable
    PageLinks links() {
        return publicUrl == null ? null : PageLinks.parse(publicUrl);
    }
}
