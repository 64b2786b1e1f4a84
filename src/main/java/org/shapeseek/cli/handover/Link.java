package org.shapeseek.cli.handover;

import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.net.StandardProtocolFamily;
import java.net.UnixDomainSocketAddress;
import java.nio.ByteBuffer;
import java.nio.channels.SocketChannel;
import java.nio.file.Path;
import java.nio.file.attribute.UserPrincipal;
import jdk.net.ExtendedSocketOptions;

/** A connection between two processes of one user. A message is its kind, its length and its bytes. */
public final class Link implements Closeable {
    private static final int HEADER_BYTES = 1 + Integer.BYTES;
    private static final int MAX_BYTES = 128 << 20;

    /** A resident answers a first message at once, so one that takes longer than this is stopped or stuck. */
    private static final long PATIENCE_MILLIS = 3000;

    private final SocketChannel channel;

    private Link(SocketChannel channel) {
        this.channel = channel;
    }

    /** A link that is yet to {@link #call}. */
    static Link unconnected() throws IOException {
        return new Link(SocketChannel.open(StandardProtocolFamily.UNIX));
    }

    /** Takes a connection that a resident has accepted, if it comes from this user. */
    public static Link accepted(SocketChannel channel, UserPrincipal user) throws IOException {
        Link link = new Link(channel);
        link.requirePeer(user);
        return link;
    }

    /** Connects to a resident of the socket's owner, sends it a first message, and returns its answer. */
    Message call(Path socket, Message request) throws IOException {
        Thread timeout = new Thread() {
            @Override
            public void run() {
                try {
                    Thread.sleep(PATIENCE_MILLIS);
                    close();
                } catch (InterruptedException _) {
                    // The answer came in time.
                }
            }
        };
        timeout.setDaemon(true);
        timeout.start();
        try {
            UserPrincipal user = SocketFolder.requirePrivateSocket(socket);
            channel.connect(UnixDomainSocketAddress.of(socket));
            requirePeer(user);
            send(request);
            return receive();
        } finally {
            timeout.interrupt();
        }
    }

    private void requirePeer(UserPrincipal user) throws IOException {
        UserPrincipal peer =
                channel.getOption(ExtendedSocketOptions.SO_PEERCRED).user();
        if (!peer.equals(user)) {
            throw new UnusableSocketException("the process at the socket belongs to the user " + peer.getName());
        }
    }

    public synchronized void send(Message message) throws IOException {
        ByteBuffer buffer = ByteBuffer.allocate(HEADER_BYTES + message.bytes().length);
        buffer.put(code(message.kind()))
                .putInt(message.bytes().length)
                .put(message.bytes())
                .flip();
        while (buffer.hasRemaining()) {
            channel.write(buffer);
        }
    }

    @SuppressWarnings("EnumOrdinal") // Both ends run the same jar, but for the kinds that keep their places.
    private static byte code(Message.Kind kind) {
        return (byte) kind.ordinal();
    }

    /** Waits for the next message. It throws if the other process has gone. */
    public Message receive() throws IOException {
        ByteBuffer header = ByteBuffer.wrap(read(HEADER_BYTES));
        int code = header.get(0);
        int length = header.getInt(1);
        Message.Kind[] kinds = Message.Kind.values();
        if (code < 0 || code >= kinds.length || length < 0 || length > MAX_BYTES) {
            throw new IOException("the other process sent something that is no message");
        }
        return new Message(kinds[code], read(length));
    }

    private byte[] read(int length) throws IOException {
        byte[] bytes = new byte[length];
        ByteBuffer buffer = ByteBuffer.wrap(bytes);
        while (buffer.hasRemaining()) {
            if (channel.read(buffer) < 0) {
                throw new EOFException("the other process has gone");
            }
        }
        return bytes;
    }

    @Override
    public void close() {
        try {
            channel.close();
        } catch (IOException _) {
            // Nothing is buffered, so nothing is lost.
        }
    }
}
