package org.shapeseek.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.BufferedInputStream;
import java.io.ByteArrayOutputStream;
import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.Socket;
import java.net.URI;
import org.shapeseek.json.Json;

/** One kept-alive HTTP connection. The JDK's client would take more of the two cores than the server under test does. */
final class Connection implements Closeable {
    record Reply(int status, String body) {}

    private final URI server;
    private final Socket socket;
    private final InputStream in;

    Connection(URI server) throws IOException {
        this.server = server;
        socket = new Socket(InetAddress.getLoopbackAddress(), server.getPort());
        socket.setTcpNoDelay(true);
        in = new BufferedInputStream(socket.getInputStream());
    }

    Reply post(String path, String body) throws IOException {
        socket.getOutputStream()
                .write(("POST " + path + " HTTP/1.1\r\nHost: " + server.getAuthority() + "\r\nContent-Length: "
                                + body.length() + "\r\n\r\n" + body)
                        .getBytes(UTF_8));
        int status = Integer.parseInt(line().split(" ", -1)[1]);
        int length = -1;
        for (String header = line(); !header.isEmpty(); header = line()) {
            length = header.startsWith("Content-Length: ") ? Integer.parseInt(header.split(" ", -1)[1]) : length;
        }
        return new Reply(status, new String(length < 0 ? chunks() : in.readNBytes(length), UTF_8));
    }

    /** Runs a search that must succeed. */
    JsonNode search(JsonNode query) throws IOException {
        return ask("/api/v1/search", query);
    }

    /** Posts a request that must succeed. */
    JsonNode ask(String path, JsonNode query) throws IOException {
        Reply reply = post(path, query.toString());
        if (reply.status() != 200) {
            throw new IOException(query + " gave " + reply.body());
        }
        return Json.parse(reply.body().getBytes(UTF_8), 99);
    }

    private byte[] chunks() throws IOException {
        ByteArrayOutputStream body = new ByteArrayOutputStream();
        for (int length = 1; length > 0; line()) {
            length = Integer.parseInt(line(), 16);
            body.write(in.readNBytes(length));
        }
        return body.toByteArray();
    }

    private String line() throws IOException {
        StringBuilder line = new StringBuilder();
        for (int c = in.read(); c != '\n'; c = in.read()) {
            if (c < 0) {
                throw new EOFException("the server closed the connection");
            }
            line.append((char) c);
        }
        return line.toString().strip();
    }

    @Override
    public void close() throws IOException {
        socket.close();
    }
}
