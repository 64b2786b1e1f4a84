package org.shapeseek.http;

import io.javalin.http.Context;
import java.io.EOFException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.concurrent.TimeUnit;
import org.eclipse.jetty.ee10.servlet.ServletContextRequest;
import org.eclipse.jetty.io.EndPoint;
import org.eclipse.jetty.util.BufferUtil;
import org.shapeseek.concurrent.Cancellation;

/** Stops a search whose client has gone. Nothing else would notice that until there was something to write. */
final class ClientDisconnectDetector implements Cancellation {
    private static final long PERIOD = TimeUnit.MILLISECONDS.toNanos(250);

    private final Cancellation outer;
    private final Context context;
    private final EndPoint socket;
    private volatile long checked = System.nanoTime();

    ClientDisconnectDetector(Cancellation outer, Context context) {
        this.outer = outer;
        this.context = context;
        this.socket = socket(context);
    }

    static EndPoint socket(Context context) {
        return ServletContextRequest.getServletContextRequest(context.req())
                .getConnectionMetaData()
                .getConnection()
                .getEndPoint();
    }

    @Override
    public void check() {
        outer.check();
        if (System.nanoTime() - checked > PERIOD) {
            checked = System.nanoTime();
            probe();
        }
    }

    /**
     * The body has been read, so a read finds no data, the end of the stream, or a pipelined request, which the read
     * makes unusable.
     */
    private synchronized void probe() {
        try {
            int read = socket.fill(BufferUtil.allocate(1));
            if (read < 0) {
                throw new EOFException("the client has gone");
            }
            if (read > 0) {
                context.header("Connection", "close");
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public void beforeLongWork() {
        outer.beforeLongWork();
    }
}
