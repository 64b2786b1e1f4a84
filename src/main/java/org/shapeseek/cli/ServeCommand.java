package org.shapeseek.cli;

import org.shapeseek.engine.Opening;
import org.shapeseek.engine.Shapeseek;
import org.shapeseek.http.Server;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        description = "Serve the HTTP API. An index that does not exist yet is created.",
        footer = {"  shapeseek serve", "  curl localhost:7700/api/v1/search -d '{\"pattern\": [3, 1, 2]}'"})
final class ServeCommand extends Subcommand {
    static final String LOOPBACK = "127.0.0.1";
    static final int PORT = 7700;

    @Option(names = "--host", paramLabel = "HOST", description = "The address to listen on. Default: " + LOOPBACK + ".")
    String host = LOOPBACK;

    @Option(names = "--port", paramLabel = "N", description = "Default: " + PORT + ". 0 takes any free port.")
    int port = PORT;

    @Mixin
    final IndexOptions location = new IndexOptions();

    @Override
    int run(Console console) {
        try (Shutdown shutdown = new Shutdown();
                Shapeseek index = location.open(new Opening(true, null, false));
                Server server = new Server(index, host, port)) {
            index.create();
            announce(console, server);
            shutdown.await();
        }
        return 0;
    }

    static void announce(Console console, Server server) {
        console.println("Shapeseek is at " + server.uri() + " (Ctrl-C stops it)");
        console.flush();
    }
}
