package org.shapeseek.cli.resident;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.net.StandardProtocolFamily;
import java.net.UnixDomainSocketAddress;
import java.nio.channels.FileChannel;
import java.nio.channels.FileLock;
import java.nio.channels.ServerSocketChannel;
import java.nio.channels.SocketChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.PosixFilePermissions;
import java.nio.file.attribute.UserPrincipal;
import org.jspecify.annotations.Nullable;
import org.shapeseek.cli.handover.Link;

/** A resident's socket. */
public final class Listener implements AutoCloseable {
    private final ServerSocketChannel channel;
    private final Path socket;
    private final Object fileKey;
    private final UserPrincipal user;

    private Listener(ServerSocketChannel channel, Path socket) throws IOException {
        this.channel = channel;
        this.socket = socket;
        this.fileKey = fileKey(socket);
        this.user = Files.getOwner(socket);
    }

    /** Listens at a path, in place of any dead resident. Returns null if a live one is there. */
    public static @Nullable Listener claim(Path socket) throws IOException {
        // Residents that start together take turns here, and hold no lock afterwards.
        try (FileChannel turn = FileChannel.open(
                        socket.resolveSibling("start.lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
                FileLock _ = turn.lock()) {
            if (isLive(socket)) {
                return null;
            }
            Path draft = socket.resolveSibling("new"); // No command may see the socket before it has its mode.
            Files.deleteIfExists(draft);
            ServerSocketChannel channel =
                    ServerSocketChannel.open(StandardProtocolFamily.UNIX).bind(UnixDomainSocketAddress.of(draft));
            Files.setPosixFilePermissions(draft, PosixFilePermissions.fromString("rw-------"));
            Files.move(draft, socket, StandardCopyOption.ATOMIC_MOVE);
            return new Listener(channel, socket);
        }
    }

    private static boolean isLive(Path socket) {
        try (SocketChannel _ = SocketChannel.open(UnixDomainSocketAddress.of(socket))) {
            return true;
        } catch (IOException _) {
            return false;
        }
    }

    private static Object fileKey(Path file) throws IOException {
        return requireNonNull(Files.readAttributes(file, BasicFileAttributes.class, NOFOLLOW_LINKS)
                .fileKey());
    }

    /** Waits for a connection from this user. */
    Link accept() throws IOException {
        while (true) {
            SocketChannel connection = channel.accept();
            try {
                return Link.accepted(connection, user);
            } catch (IOException _) {
                connection.close();
            }
        }
    }

    /** Whether the path still leads here. A log-out may remove the whole folder. */
    boolean isReachable() {
        try {
            return channel.isOpen() && fileKey(socket).equals(fileKey);
        } catch (IOException _) {
            return false;
        }
    }

    Path socket() {
        return socket;
    }

    /** Removes the socket while it still listens, since only then can no other resident take its path. */
    @Override
    public synchronized void close() {
        try (ServerSocketChannel _ = channel) {
            if (isReachable()) {
                Files.delete(socket);
            }
        } catch (IOException _) {
            // The next resident replaces a dead socket.
        }
    }
}
