package org.shapeseek.cli.sample;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** The data files that come with the program. Each set has a README that gives its sources. */
public enum SampleFiles {
    REAL(
            "demo/",
            "weather.csv",
            "seattle-weather-hourly-normals.csv",
            "us-employment.csv",
            "heartbeat.hea",
            "heartbeat.dat"),
    MADE_UP(
            "made-up/",
            "prices.csv",
            "plant.csv",
            "coin.csv",
            "tank.csv",
            "grid.csv",
            "oven.csv",
            "imu.csv",
            "shares.csv",
            "pipe.csv",
            "tunes/amazing-grace.mid",
            "tunes/auld-lang-syne.mid",
            "tunes/frere-jacques.mid",
            "tunes/ode-to-joy.mid",
            "tunes/twinkle.mid");

    private final String resources;

    @SuppressWarnings("ImmutableEnumChecker") // The list cannot be changed.
    private final List<String> names;

    SampleFiles(String resources, String... names) {
        this.resources = resources;
        this.names = List.of(names);
    }

    /** Copies the files into a folder, and returns it. */
    public Path copyTo(Path folder) throws IOException {
        for (String name : names) {
            copy(name, folder.resolve(name));
        }
        return folder;
    }

    public void copyReadmeTo(Path file) throws IOException {
        copy("README.md", file);
    }

    private void copy(String name, Path file) throws IOException {
        Files.createDirectories(requireNonNull(file.toAbsolutePath().getParent()));
        try (InputStream in =
                requireNonNull(SampleFiles.class.getResourceAsStream("/org/shapeseek/cli/" + resources + name))) {
            Files.copy(in, file);
        }
    }
}
