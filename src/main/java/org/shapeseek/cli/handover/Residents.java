package org.shapeseek.cli.handover;

import java.io.IOException;
import java.nio.channels.ClosedChannelException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Lists and stops all of a user's residents, whatever their identity. */
public final class Residents {
    private Residents() {}

    /** Each resident's description of itself, in lines. */
    public static List<List<String>> describe() throws IOException {
        return tellAll(Message.Kind.STATUS).stream().map(Message::words).toList();
    }

    /** Returns the residents' process ids, once they have ended. */
    public static List<String> stop() throws IOException {
        return tellAll(Message.Kind.STOP).stream().map(Message::text).toList();
    }

    private static List<Message> tellAll(Message.Kind request) throws IOException {
        List<Message> answers = new ArrayList<>();
        IOException failure = null;
        for (Path socket : ProcessIdentity.isKnown() ? SocketFolder.usual().sockets() : List.<Path>of()) {
            try (Link link = Link.unconnected()) {
                answers.add(link.call(socket, Message.of(request)));
                link.receive(); // Ends when the resident closes the connection, or exits.
            } catch (ClosedChannelException _) {
                failure = new UnusableSocketException("the resident process at " + socket + " does not answer");
            } catch (UnusableSocketException e) {
                failure = e;
            } catch (IOException _) {
                // It has answered, or it is dead and the next resident will replace its socket.
            }
        }
        if (failure != null) {
            throw failure;
        }
        return answers;
    }
}
