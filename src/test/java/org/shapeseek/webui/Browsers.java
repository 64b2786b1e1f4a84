package org.shapeseek.webui;

import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.microsoft.playwright.Playwright;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** The system's Chromium, driven by Playwright. */
final class Browsers {
    private Browsers() {}

    /** Where there is no browser the calling tests are skipped, unless this is CI. */
    static Path chromium() {
        Stream<Path> onPath = Arrays.stream(System.getenv("PATH").split(File.pathSeparator, -1))
                .flatMap(folder -> Stream.of("chromium", "chromium-browser", "google-chrome")
                        .map(name -> Path.of(folder, name)));
        Optional<Path> found = Stream.concat(
                        onPath, Stream.of(Path.of("/Applications/Google Chrome.app/Contents/MacOS/Google Chrome")))
                .filter(Files::isExecutable)
                .findFirst();
        if (found.isEmpty()) {
            assertNull(System.getenv("SHAPESEEK_CI"), "CI must have Chromium");
            System.out.println("The web page's tests are skipped: they need Chromium or Chrome on the PATH.");
        }
        assumeTrue(found.isPresent());
        return found.get();
    }

    static Playwright playwright() {
        return Playwright.create(
                new Playwright.CreateOptions().setEnv(Map.of("PLAYWRIGHT_SKIP_BROWSER_DOWNLOAD", "1")));
    }
}
