package org.shapeseek.cli.handover;

import static java.util.Objects.requireNonNullElse;

import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * What a new resident is told, on its standard input, by the command that starts it. That input ends when the command does.
 *
 * @param jarStamp the state of the jar that the identity was taken from
 * @param folder the command's working directory
 * @param defaultIndex the command's SHAPESEEK_INDEX, or an empty text
 * @param arguments the command, for the resident to warm itself with, or none
 */
public record StartOrder(
        Path socket,
        String identity,
        Path jar,
        String jarStamp,
        Path folder,
        String defaultIndex,
        List<String> arguments) {
    /** The system property that makes a JVM a resident. */
    public static final String PROPERTY = "shapeseek.resident";

    /** More than this might not fit in a pipe, and the command would wait for the resident to read it. */
    private static final int MAX_ARGUMENT_CHARS = 10_000;

    /** As for a server, only the sweep's kernels are compiled early. The launcher's compile_early says why. */
    private static final List<String> OWN_OPTIONS = List.of(
            "-D" + PROPERTY + "=true",
            "-XX:CompileCommand=quiet",
            "-XX:CompileCommand=BackgroundCompilation,org.shapeseek.sweep.Vector*::*,false",
            "-XX:CompileCommand=CompileThresholdScaling,org.shapeseek.sweep.Vector*::*,0.01");

    static StartOrder of(Path socket, String identity, Path jar, List<String> arguments) throws IOException {
        return new StartOrder(
                socket,
                identity,
                jar,
                ProcessIdentity.stamp(jar),
                Path.of("").toAbsolutePath(),
                requireNonNullElse(System.getenv("SHAPESEEK_INDEX"), ""),
                String.join(" ", arguments).length() > MAX_ARGUMENT_CHARS ? List.of() : arguments);
    }

    /** Starts the resident, with none of this process's streams, and does not wait for it. */
    void start(List<String> options) throws IOException {
        List<String> command = new ArrayList<>();
        command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
        command.addAll(OWN_OPTIONS);
        command.addAll(options);
        command.addAll(List.of("-jar", jar.toString()));
        ProcessBuilder builder = new ProcessBuilder(command)
                .directory(new File("/"))
                .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                .redirectError(ProcessBuilder.Redirect.DISCARD);
        builder.environment().keySet().retainAll(ProcessIdentity.VARIABLES);
        DataOutputStream out = new DataOutputStream(builder.start().getOutputStream());
        for (Object field :
                List.of(socket, identity, jar, jarStamp, folder, defaultIndex, String.join("\0", arguments))) {
            out.writeUTF(field.toString());
        }
        out.flush();
    }

    public static StartOrder read(InputStream input) throws IOException {
        DataInputStream in = new DataInputStream(input);
        return new StartOrder(
                Path.of(in.readUTF()),
                in.readUTF(),
                Path.of(in.readUTF()),
                in.readUTF(),
                Path.of(in.readUTF()),
                in.readUTF(),
                List.of(in.readUTF().split("\0", -1)));
    }

    /** Whether the jar is still the one that the starting command ran. */
    public boolean hasSameJar() {
        try {
            return ProcessIdentity.stamp(jar).equals(jarStamp);
        } catch (IOException _) {
            return false;
        }
    }
}
