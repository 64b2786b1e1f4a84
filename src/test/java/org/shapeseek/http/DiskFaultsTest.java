package org.shapeseek.http;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.carrotsearch.randomizedtesting.annotations.Seed;
import com.carrotsearch.randomizedtesting.annotations.ThreadLeakScope;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import org.apache.lucene.codecs.Codec;
import org.apache.lucene.store.FSDirectory;
import org.apache.lucene.tests.store.MockDirectoryWrapper;
import org.apache.lucene.tests.util.LuceneTestCase;
import org.apache.lucene.tests.util.TestUtil;
import org.apache.lucene.util.IOConsumer;
import org.shapeseek.engine.Engine;
import org.shapeseek.engine.FolderBackend;
import org.shapeseek.engine.Maintenance;
import org.shapeseek.index.format.Profile;
import org.shapeseek.index.write.IndexFolder;
import org.shapeseek.index.write.LockOptions;
import org.shapeseek.sweep.Kernels;

/** A server whose disk fills up or fails says so, keeps its last commit, and works again afterwards. */
@LuceneTestCase.SuppressFileSystems("*")
@LuceneTestCase.SuppressSysoutChecks(bugUrl = "Jetty logs")
@ThreadLeakScope(ThreadLeakScope.Scope.NONE)
@Seed("1")
public class DiskFaultsTest extends LuceneTestCase {
    private MockDirectoryWrapper disk;

    private void withServer(IOConsumer<Client> test) throws IOException {
        Codec.setDefault(TestUtil.getDefaultCodec());
        Path folder = createTempDir();
        disk = new MockDirectoryWrapper(random(), FSDirectory.open(folder));
        disk.setThrottling(MockDirectoryWrapper.Throttling.NEVER);
        disk.setCheckIndexOnClose(false);
        IndexFolder store = IndexFolder.open(folder, Profile::standard, _ -> disk);
        try (Engine index = new Engine(new FolderBackend(store, Kernels.scalar(), LockOptions.USUAL));
                Server server = new Server(index, Settings.local(0))) {
            Client client = new Client(server.uri());
            client.post("/api/v1/points?series=a", "{'values': [0], 'times': [0]}")
                    .ok();
            test.accept(client);
        }
        assertTrue(Maintenance.check(folder).isSound());
    }

    /** An append would go to the log, which is not written through a Lucene directory. {@link FullDiskTest} covers that. */
    private static Client.Reply replace(Client client, int lastPoint) throws IOException {
        return client.send(
                "PUT", "/api/v1/points?series=a", "{\"values\": " + Arrays.toString(new int[lastPoint + 1]) + "}");
    }

    private static int length(Client client) throws IOException {
        return client.get("/api/v1/points?series=a").ok().get("values").size();
    }

    public void testFullDisk() throws IOException {
        withServer(client -> {
            for (int point = 1; point < 12; point++) {
                disk.setMaxSizeInBytes(disk.sizeInBytes() + 100L * point);
                Client.Reply reply = replace(client, point);
                assertEquals(reply.body(), 507, reply.status());
                assertTrue(reply.body(), reply.body().contains("disk full"));
                assertEquals(point, length(client));
                disk.setMaxSizeInBytes(0);
                replace(client, point).ok();
            }
        });
    }

    public void testRandomErrors() throws IOException {
        withServer(client -> {
            int failures = 0;
            for (int point = 1; point < 30; point++) {
                disk.setRandomIOExceptionRate(0.01 * (point % 5));
                disk.setRandomIOExceptionRateOnOpen(0.01 * (point % 3));
                Client.Reply reply = replace(client, point);
                disk.setRandomIOExceptionRate(0);
                disk.setRandomIOExceptionRateOnOpen(0);
                assertTrue(reply.body(), reply.status() == 200 || reply.status() == 507);
                failures += reply.status() == 200 ? 0 : 1;
                assertTrue(length(client) >= (reply.status() == 200 ? point + 1 : point));
                replace(client, point).ok();
                assertEquals(point + 1, length(client));
            }
            assertTrue(failures > 0);
        });
    }
}
