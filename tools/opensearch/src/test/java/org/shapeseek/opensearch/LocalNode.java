package org.shapeseek.opensearch;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.apache.logging.log4j.Level;
import org.apache.logging.log4j.core.config.Configurator;
import org.opensearch.Version;
import org.opensearch.common.settings.Settings;
import org.opensearch.node.InternalSettingsPreparer;
import org.opensearch.node.Node;
import org.opensearch.plugins.PluginInfo;
import org.opensearch.transport.Netty4ModulePlugin;

/** One real node, made of Maven artifacts. It loads the plugins under its home as a stock node does. */
public final class LocalNode extends Node {
    private LocalNode(Settings settings) {
        super(
                InternalSettingsPreparer.prepareEnvironment(settings, Map.of(), null, () -> "node"),
                List.of(new PluginInfo(
                        "netty",
                        "HTTP and transport",
                        "0",
                        Version.CURRENT,
                        "25",
                        Netty4ModulePlugin.class.getName(),
                        List.of(),
                        false)),
                true);
    }

    /** Takes settings as {@code key=value}, and runs until the process is ended. */
    public static void main(String[] arguments) throws Exception {
        Configurator.setRootLevel(Level.INFO);
        Settings.Builder settings = Settings.builder();
        Arrays.stream(arguments)
                .map(argument -> argument.split("=", 2))
                .forEach(pair -> settings.put(pair[0], pair[1]));
        new LocalNode(settings.build()).start();
        Thread.currentThread().join();
    }
}
