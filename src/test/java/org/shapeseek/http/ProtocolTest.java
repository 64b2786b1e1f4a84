package org.shapeseek.http;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.lang.reflect.Proxy;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.shapeseek.engine.Backend;
import org.shapeseek.engine.Engine;
import org.shapeseek.engine.FolderBackend;
import org.shapeseek.index.format.Profile;
import org.shapeseek.index.write.IndexFolder;
import org.shapeseek.index.write.LockOptions;
import org.shapeseek.sweep.Kernels;

/** URLs, methods and the form of failures. */
class ProtocolTest {
    @TempDir
    Path folder;

    private final List<String> log = new CopyOnWriteArrayList<>();

    private Server serve(Engine index, String token) {
        return new Server(index, new Settings(Settings.LOOPBACK, 0, token, Set.of(), false, Limits.USUAL, log::add));
    }

    @Test
    void aUrlIsUtf8WhateverTheCharsetOfTheBody() throws IOException {
        try (Engine index = Engine.openOrCreate(folder);
                Server server = serve(index, null)) {
            Client client = new Client(server.uri());
            for (String charset : List.of("ISO-8859-1", "UTF-16", "unknown")) {
                String[] type = {"Content-Type", "text/plain; charset=" + charset};
                client.send("PUT", "/api/v1/points?series=Z%C3%BCrich+1%2B1", "{\"values\": [1]}", type)
                        .ok();
                client.send("POST", "/api/v1/files?name=K%C3%B6ln&missing=%C3%B8", "1\nø\n2\n", type)
                        .ok();
            }
            Client.Reply notUtf8 = client.post("/api/v1/points?series=Z%FCrich", "{'values': [1]}");
            assertEquals("series", notUtf8.json().at("/error/field").asText());
            assertEquals(
                    List.of("Köln", "Zürich 1+1"),
                    client.get("/api/v1/series").ok().findValuesAsText("name"));
        }
    }

    @Test
    void headAnswersAsGetDoesAndAWrongMethodIsToldTheRightOnes() throws IOException {
        try (Engine index = Engine.openOrCreate(folder);
                Server server = serve(index, "t")) {
            Client client = new Client(server.uri());
            for (String path : List.of("/api/v1/points?series=a", "/api/v1/stats", "/metrics", "/", "/page/no.js")) {
                for (String token : List.of("Bearer t", "none")) {
                    assertEquals(
                            client.send("GET", path, "", "Authorization", token).status(),
                            client.send("HEAD", path, "", "Authorization", token)
                                    .status(),
                            path);
                }
            }
            Client.Reply reply = client.send("DELETE", "/api/v1/points", "");
            assertEquals(405, reply.status());
            assertEquals(
                    Set.of("GET", "HEAD", "PUT", "POST"),
                    Set.of(reply.headers().firstValue("Allow").orElseThrow().split(", ")));
        }
    }

    @Test
    void anErrorOfTheJvmGetsTheErrorFormAndIsLogged(@TempDir Path place) throws IOException {
        for (Error error : List.of(new OutOfMemoryError("on purpose"), new StackOverflowError("on purpose"))) {
            Backend real =
                    new FolderBackend(IndexFolder.open(place, Profile::standard), Kernels.fastest(), LockOptions.USUAL);
            Backend failing = (Backend) Proxy.newProxyInstance(
                    Backend.class.getClassLoader(), new Class<?>[] {Backend.class}, (_, method, arguments) -> {
                        if (method.getName().equals("view")) {
                            throw error;
                        }
                        return method.invoke(real, arguments);
                    });
            try (real;
                    Server server = serve(new Engine(failing), null)) {
                Client.Reply reply = new Client(server.uri()).get("/api/v1/series");
                assertEquals(
                        error instanceof OutOfMemoryError ? "503 busy" : "500 internal",
                        reply.status() + " " + reply.json().at("/error/code").asText());
                assertTrue(log.stream().anyMatch(line -> line.startsWith(error.toString())), log.toString());
            }
        }
    }
}
