package org.shapeseek.cli.handover;

import static java.util.Objects.requireNonNullElse;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.net.ConnectException;
import java.nio.channels.ClosedChannelException;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalInt;

/** Decides whether a command goes to a resident, and starts one where there is none. */
public final class Handover {
    private static final List<String> COMMANDS = List.of("search", "anomalies", "motifs");

    private Handover() {}

    /** The exit status, or nothing if this process must run the command itself. */
    public static OptionalInt attempt(String[] arguments) {
        String setting = requireNonNullElse(System.getenv("SHAPESEEK_RESIDENT"), "");
        if (setting.equals("0") || !suitsResident(arguments) || !ProcessIdentity.isKnown()) {
            return OptionalInt.empty();
        }
        if (!setting.isEmpty() && !setting.equals("1")) {
            System.err.println("shapeseek: SHAPESEEK_RESIDENT must be 0, 1 or not set");
            return OptionalInt.of(2);
        }
        try {
            return attempt(arguments, setting.equals("1"));
        } catch (UnusableSocketException e) {
            System.err.println("shapeseek: running without a resident process, since " + e.getMessage());
        } catch (IOException | InvalidPathException _) {
            // A resident only saves time, and nothing has been done yet.
        }
        return OptionalInt.empty();
    }

    /** Logs and a cluster's password stay in the process that was given them. */
    private static boolean suitsResident(String[] arguments) {
        for (String argument : arguments) {
            if (argument.startsWith("--debug")
                    || argument.startsWith("--cluster")
                    || argument.equals("--help")
                    || argument.equals("-h")) {
                return false;
            }
        }
        return arguments.length > 0 && COMMANDS.contains(arguments[0]);
    }

    private static OptionalInt attempt(String[] arguments, boolean wanted) throws IOException {
        boolean terminal = Terminal.showsErrors();
        boolean mayStart = wanted || terminal;
        SocketFolder folder = SocketFolder.usual();
        List<String> options = mayStart || folder.exists() ? JvmOptions.shared() : null;
        if (options == null) {
            return OptionalInt.empty();
        }
        if (!folder.exists()) {
            folder.create();
        }
        Path jar = Path.of(System.getProperty("java.class.path")).toRealPath();
        String identity = ProcessIdentity.of(jar, options);
        Path socket = folder.socket(identity);
        try {
            return new RemoteCommand(new FileOutputStream(FileDescriptor.out), System.err)
                    .run(socket, identity, terminal, List.of(arguments));
        } catch (NoSuchFileException | ConnectException _) {
            if (mayStart) {
                StartOrder.of(socket, identity, jar, List.of(arguments)).start(options);
                System.err.println("started a resident process, which makes the next commands faster;"
                        + " \"shapeseek resident stop\" ends it, and SHAPESEEK_RESIDENT=0 keeps it off");
            }
            return OptionalInt.empty();
        } catch (ClosedChannelException _) {
            throw new UnusableSocketException("the one at " + socket + " does not answer; remove that file");
        }
    }
}
