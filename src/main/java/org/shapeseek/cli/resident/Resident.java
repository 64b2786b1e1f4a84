package org.shapeseek.cli.resident;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.ToIntBiFunction;
import org.shapeseek.cli.handover.Link;
import org.shapeseek.cli.handover.Message;
import org.shapeseek.cli.print.Console;
import org.shapeseek.text.Text;

/** Runs the commands that come to a socket, each on a thread of its own. */
public final class Resident {
    private static final int MAX_COMMANDS = 32;

    private final Listener listener;
    private final String identity;
    private final ToIntBiFunction<Console, String[]> commandLine;
    private final OpenIndexes indexes = new OpenIndexes();
    private final Set<RemoteCaller> running = ConcurrentHashMap.newKeySet();
    private long served;
    private long lastUse = System.nanoTime();
    private boolean broken;

    /** {@code commandLine} runs one command, and returns its exit status. */
    public Resident(Listener listener, String identity, ToIntBiFunction<Console, String[]> commandLine) {
        this.listener = listener;
        this.identity = identity;
        this.commandLine = commandLine;
    }

    /** Takes connections in the background, until the listener is closed. */
    public void start() {
        Thread.ofPlatform().name("listener").daemon().start(() -> {
            try (Listener _ = listener) {
                while (true) {
                    Link link = listener.accept();
                    Thread.ofPlatform().name("command").daemon().start(() -> answer(link));
                }
            } catch (IOException _) {
                // With its socket gone, the process exits.
            }
        });
    }

    private void answer(Link link) {
        try (link) {
            Message request = link.receive();
            switch (request.kind()) {
                case RUN -> run(link, request.words());
                case STATUS ->
                    link.send(Message.of(Message.Kind.DONE, describe().toArray(String[]::new)));
                case STOP -> stop(link);
                default -> link.send(Message.of(Message.Kind.FAILED, "unknown request"));
            }
        } catch (IOException _) {
            // The other process has gone.
        }
    }

    private void stop(Link link) throws IOException {
        listener.close();
        try {
            link.send(Message.of(
                    Message.Kind.DONE, Long.toString(ProcessHandle.current().pid())));
        } finally {
            Runtime.getRuntime().halt(0); // It writes no files, so there is nothing to finish.
        }
    }

    private void run(Link link, List<String> words) throws IOException {
        List<String> arguments = words.subList(2, words.size());
        RemoteCaller caller =
                new RemoteCaller(link, indexes, !arguments.getFirst().equals("search"));
        if (!words.getFirst().equals(identity) || !admit(caller)) {
            link.send(Message.of(Message.Kind.FAILED, "run it yourself"));
            return;
        }
        int status;
        boolean crashed = false;
        try {
            link.send(Message.of(Message.Kind.DONE));
            status = commandLine.applyAsInt(
                    caller.open(Boolean.parseBoolean(words.get(1))), arguments.toArray(String[]::new));
        } catch (Error e) {
            crashed = true;
            throw e;
        } finally {
            release(caller, crashed || caller.lackedMemory());
        }
        link.send(Message.of(Message.Kind.EXIT, Integer.toString(status)));
    }

    /** A command that is turned away runs in its own process, with a heap of its own. */
    private synchronized boolean admit(RemoteCaller caller) {
        boolean heapIsTaken = caller.needsHeap() && running.stream().anyMatch(RemoteCaller::needsHeap);
        return !broken && !heapIsTaken && running.size() < MAX_COMMANDS && running.add(caller);
    }

    /** After an error of the JVM, a class may have failed to load for good, so the resident makes way for a new one. */
    private synchronized void release(RemoteCaller caller, boolean failed) {
        running.remove(caller);
        served++;
        lastUse = System.nanoTime();
        broken |= failed;
    }

    private synchronized List<String> describe() {
        List<String> lines = new ArrayList<>();
        lines.add("resident process " + ProcessHandle.current().pid() + ": " + Text.count(served, "command") + " done, "
                + running.size() + " running, idle for " + idle().toSeconds() + " s");
        lines.add("  socket " + listener.socket());
        indexes.folders().forEach(folder -> lines.add("  index " + folder));
        return lines;
    }

    OpenIndexes indexes() {
        return indexes;
    }

    synchronized Duration idle() {
        return running.isEmpty() ? Duration.ofNanos(System.nanoTime() - lastUse) : Duration.ZERO;
    }

    /** Whether any process is waiting for a command. */
    boolean isAwaited() {
        return !running.isEmpty() && running.stream().anyMatch(caller -> !caller.isGone());
    }

    /** False after an error of the JVM, or if cancelled work does not end, which only an exit can stop. */
    synchronized boolean isSound() {
        return !broken && running.stream().noneMatch(RemoteCaller::isLongGone);
    }
}
