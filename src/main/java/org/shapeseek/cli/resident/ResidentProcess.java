package org.shapeseek.cli.resident;

import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.Linker;
import java.lang.foreign.ValueLayout;
import java.time.Duration;
import java.util.function.ToIntBiFunction;
import org.shapeseek.cli.handover.StartOrder;
import org.shapeseek.cli.print.Console;

/** The life of a resident: it leaves its starter's session, listens, warms up, and exits when it is no longer of use. */
public final class ResidentProcess {
    private static final Duration MAX_IDLE = Duration.ofSeconds(Long.getLong("shapeseek.resident.idleSeconds", 600));
    private static final Duration TICK = Duration.ofMillis(500);

    private ResidentProcess() {}

    /** Never returns. {@code commandLine} runs one command, and returns its exit status. */
    public static void run(ToIntBiFunction<Console, String[]> commandLine) {
        try {
            leaveSession();
            StartOrder order = StartOrder.read(System.in);
            try (Listener listener = Listener.claim(order.socket())) {
                if (listener != null) {
                    Runtime.getRuntime().addShutdownHook(new Thread(listener::close));
                    serve(order, listener, new Resident(listener, order.identity(), commandLine), commandLine);
                }
            }
            System.exit(0);
        } catch (Throwable _) {
            System.exit(1); // Nobody reads its streams, and commands run without it.
        }
    }

    /** Ctrl-C and a closing terminal signal a whole process group or session, and Java has no call to leave them. */
    @SuppressWarnings("restricted")
    private static void leaveSession() throws Throwable {
        Linker linker = Linker.nativeLinker();
        int _ = (int) linker.downcallHandle(
                        linker.defaultLookup().findOrThrow("setsid"), FunctionDescriptor.of(ValueLayout.JAVA_INT))
                .invokeExact();
    }

    private static void serve(
            StartOrder order, Listener listener, Resident resident, ToIntBiFunction<Console, String[]> commandLine)
            throws InterruptedException {
        resident.start();
        Thread.ofPlatform().name("warm-up").daemon().start(new FirstCommandWarmup(order, resident, commandLine)::run);
        while (listener.isReachable()
                && order.hasSameJar()
                && resident.isSound()
                && resident.idle().compareTo(MAX_IDLE) < 0) {
            Thread.sleep(TICK);
            resident.indexes().closeChanged();
        }
        listener.close();
        while (resident.isAwaited()) {
            Thread.sleep(TICK);
        }
    }
}
