package org.shapeseek.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.IOException;

/** Keeps libraries quiet. They log through SLF4J or, like Lucene, through the JDK. */
final class Logging {
    private Logging() {}

    /** Takes effect only before the first logger is made. */
    static void configure(boolean debug) {
        System.setProperty("org.slf4j.simpleLogger.defaultLogLevel", debug ? "info" : "off");
        if (!debug) {
            System.setProperty("java.util.logging.config.class", SevereOnly.class.getName());
        }
    }

    /** The JDK makes one of these if it ever starts its logging, which takes too long to do in every run. */
    public static final class SevereOnly {
        public SevereOnly() throws IOException {
            String settings = "handlers=java.util.logging.ConsoleHandler\n.level=SEVERE";
            java.util.logging.LogManager.getLogManager()
                    .readConfiguration(new ByteArrayInputStream(settings.getBytes(UTF_8)));
        }
    }
}
