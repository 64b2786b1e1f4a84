package org.shapeseek.cli.command;

import static java.util.Objects.requireNonNullElse;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.shapeseek.cli.print.Console;
import org.shapeseek.cli.warmup.JitWarmup;
import org.shapeseek.delivery.Pace;
import org.shapeseek.delivery.PageLinks;
import org.shapeseek.delivery.Target;
import org.shapeseek.engine.Engine;
import org.shapeseek.engine.OpenOptions;
import org.shapeseek.http.Server;
import org.shapeseek.http.Settings;
import org.shapeseek.http.WatchSettings;
import org.shapeseek.index.write.LockOptions;
import org.shapeseek.ingest.spool.TemporaryFiles;
import org.shapeseek.series.ShapeseekException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        description =
                "Serve the web page and the HTTP API, and evaluate the watches. An index that does not exist yet is created.",
        footer = {
            "  shapeseek serve",
            "  curl localhost:7700/api/v1/search -d '{\"pattern\": [3, 1, 2]}'",
            "  shapeseek serve --webhook ops=https://chat.example/hook --public-url https://shapes.example",
            "  shapeseek serve --host 0.0.0.0 --token-file token.txt --read-only"
        })
final class ServeCommand extends Subcommand {
    static final int PORT = 7700;

    private static final Duration WRITE_PATIENCE = Duration.ofSeconds(10);

    @Option(
            names = "--host",
            order = 1,
            paramLabel = "HOST",
            description = "The address to listen on. Default: " + Settings.LOOPBACK + ".")
    String host = Settings.LOOPBACK;

    @Option(
            names = "--port",
            order = 2,
            paramLabel = "N",
            description = "Default: " + PORT + ". 0 takes any free port.")
    int port = PORT;

    @Option(
            names = "--token-file",
            order = 3,
            paramLabel = "FILE",
            description = "The bearer token that clients must send. Default: $$SHAPESEEK_TOKEN.")
    @Nullable
    Path tokenFile;

    @Option(
            names = "--no-token",
            order = 4,
            description = "Serve beyond this machine without a token: anyone who reaches it may use it.")
    boolean noToken;

    @Option(
            names = "--allow-host",
            order = 5,
            paramLabel = "NAME",
            description = "Also answer to this name, as behind a proxy. May be repeated.")
    List<String> hosts = new ArrayList<>();

    @Option(names = "--read-only", order = 6, description = "Refuse every change.")
    boolean readOnly;

    @Option(
            names = "--stop-with-input",
            order = 7,
            description = "Stop when standard input ends, as it does when the program that started the server is gone.")
    boolean stopWithInput;

    @Mixin
    final DeliveryFlags delivery = new DeliveryFlags();

    @Mixin
    final LimitFlags limits = new LimitFlags();

    @Mixin
    final IndexOptions location = new IndexOptions();

    @Override
    public int run(Console console) {
        Settings settings = settings(console);
        WatchSettings watches = watchSettings(console);
        TemporaryFiles.start();
        try (ShutdownSignal shutdown = new ShutdownSignal();
                Engine index = location.open(new OpenOptions(
                        !readOnly, null, false, new LockOptions("shapeseek serve", WRITE_PATIENCE, _ -> {})));
                Server server = new Server(index, settings, watches)) {
            index.create();
            if (stopWithInput) {
                shutdown.requestAtEndOf(console.in());
            }
            try (JitWarmup _ = location.remote.urls == null ? new JitWarmup(index, server) : null) {
                shutdown.await(() -> announce(console, server));
            }
        }
        return 0;
    }

    private Settings settings(Console console) {
        String token = (tokenFile != null
                        ? OptionFileReader.read(tokenFile)
                        : requireNonNullElse(System.getenv("SHAPESEEK_TOKEN"), ""))
                .strip();
        if ((tokenFile != null || !token.isEmpty()) && !token.matches("\\p{Graph}+")) {
            throw ShapeseekException.badInput(
                    "a token must be one word of ASCII letters, digits and signs; make one with: openssl rand -hex 24");
        }
        if (port < 0 || port > 65_535) {
            throw ShapeseekException.badField("port", "port must be from 0 to 65535, got " + port);
        }
        Set<String> names =
                hosts.stream().map(name -> name.toLowerCase(Locale.ROOT)).collect(Collectors.toSet());
        Settings settings = new Settings(
                host, port, token.isEmpty() ? null : token, names, readOnly, limits.limits(), console.err()::println);
        if (token.isEmpty() && !noToken && !settings.isLoopback()) {
            throw ShapeseekException.badInput(
                    "on " + host + " other machines can reach the server, so it needs a token; "
                            + "set SHAPESEEK_TOKEN, pass --token-file, or pass --no-token to go without");
        }
        return settings;
    }

    private WatchSettings watchSettings(Console console) {
        List<Target> targets = delivery.targets();
        PageLinks links = delivery.links();
        if (readOnly && !targets.isEmpty()) {
            console.note("a read-only server evaluates no watch, and so sends nothing to its targets");
        } else if (links == null && !targets.isEmpty() && host.matches("[\\[\\]0.:]+")) {
            throw ShapeseekException.badField(
                    "public-url",
                    "alerts link to the web page, and " + host + " is no address to open; pass --public-url");
        }
        return new WatchSettings(limits.watches(), targets, links, Pace.USUAL);
    }

    static void announce(Console console, Server server) {
        console.println("Shapeseek is at " + server.uri() + " (Ctrl-C stops it)");
        console.flush();
    }
}
