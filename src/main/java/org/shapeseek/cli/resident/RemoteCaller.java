package org.shapeseek.cli.resident;

import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CancellationException;
import java.util.concurrent.LinkedBlockingQueue;
import org.shapeseek.cli.handover.Link;
import org.shapeseek.cli.handover.Message;
import org.shapeseek.cli.print.Caller;
import org.shapeseek.cli.print.Console;
import org.shapeseek.engine.Engine;
import org.shapeseek.series.ShapeseekException;

/** The process at the other end of a link. Its command is cancelled when it goes, as it does on Ctrl-C. */
final class RemoteCaller implements Caller {
    private static final Duration TIME_TO_CANCEL = Duration.ofSeconds(5);
    private static final String GONE = "the command's process has gone";

    private final Link link;
    private final OpenIndexes indexes;
    private final boolean needsHeap;
    private final BlockingQueue<Message> answers = new LinkedBlockingQueue<>();
    private volatile long goneSince;
    private volatile boolean gone;
    private volatile boolean lackedMemory;

    /** {@code needsHeap} tells that its command may plan with the whole heap, as anomalies and motifs do. */
    RemoteCaller(Link link, OpenIndexes indexes, boolean needsHeap) {
        this.link = link;
        this.indexes = indexes;
        this.needsHeap = needsHeap;
    }

    /** Starts listening to the process, and returns its streams. No command that comes here reads standard input. */
    Console open(boolean terminal) {
        Thread.ofPlatform().name("caller").daemon().start(this::listen);
        return Console.of(
                InputStream.nullInputStream(), stream(Message.Kind.OUT), stream(Message.Kind.ERR), terminal, this);
    }

    private void listen() {
        try {
            while (true) {
                answers.add(link.receive());
            }
        } catch (IOException _) {
            // The finally block covers running out of memory too.
        } finally {
            goneSince = System.nanoTime();
            gone = true;
            link.close();
            answers.add(Message.of(Message.Kind.FAILED, GONE));
        }
    }

    private OutputStream stream(Message.Kind kind) {
        return new OutputStream() {
            @Override
            public void write(int single) throws IOException {
                write(new byte[] {(byte) single}, 0, 1);
            }

            @Override
            public void write(byte[] bytes, int offset, int length) throws IOException {
                Message message = new Message(kind, Arrays.copyOfRange(bytes, offset, offset + length));
                if (kind == Message.Kind.OUT) {
                    ask(message);
                } else {
                    link.send(message);
                }
            }
        };
    }

    /** A failure comes back with the system's own words, such as "Broken pipe". */
    private synchronized Message ask(Message request) throws IOException {
        link.send(request);
        try {
            Message answer = answers.take();
            if (answer.kind() != Message.Kind.DONE) {
                throw new IOException(answer.text());
            }
            return answer;
        } catch (InterruptedException _) {
            Thread.currentThread().interrupt();
            throw new InterruptedIOException();
        }
    }

    @Override
    public String variable(String name) {
        try {
            return ask(Message.of(Message.Kind.VARIABLE, name)).text();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public byte[] read(Path file, int maxBytes) throws IOException {
        return ask(Message.of(Message.Kind.READ, file.toString(), Integer.toString(maxBytes)))
                .bytes();
    }

    /** The command's own process is the best one to explain why an index does not open. */
    @Override
    public Engine openIndex(Path folder) {
        try {
            return indexes.borrow(
                    Path.of(ask(Message.of(Message.Kind.RESOLVE, folder.toString()))
                            .text()),
                    folder,
                    this);
        } catch (IOException | RuntimeException e) {
            giveBack();
            throw new ShapeseekException(
                    ShapeseekException.Code.STORAGE, "the index in " + folder + " cannot be opened", e);
        }
    }

    /** Other commands may have taken the memory. */
    @Override
    public void ranOutOfMemory() {
        lackedMemory = true;
        giveBack();
    }

    private void giveBack() {
        try {
            link.send(Message.of(Message.Kind.GIVE_BACK));
        } catch (IOException _) {
            // The process has gone.
        }
    }

    @Override
    public void check() {
        if (gone) {
            throw new CancellationException(GONE);
        }
    }

    boolean needsHeap() {
        return needsHeap;
    }

    boolean lackedMemory() {
        return lackedMemory;
    }

    boolean isGone() {
        return gone;
    }

    boolean isLongGone() {
        return gone && System.nanoTime() - goneSince > TIME_TO_CANCEL.toNanos();
    }
}
