package org.shapeseek.bench;

import java.io.IOException;
import java.nio.file.Path;

/** The whole matrix profile in C, on all cores, where {@code ../shared/peers} has it and this machine can build it. */
final class ProfilePeer {
    private static final Path PROGRAM = Product.WORK.resolve("profile");

    /** About a second's work. Of a larger profile it does this much, and estimates the time of the whole. */
    private static final double MOST_PAIRS = 6e9;

    private final boolean compiled;

    /** @param architecture the compiler's {@code -march} */
    ProfilePeer(String architecture) throws InterruptedException {
        compiled = Peers.compile(PROGRAM, architecture, "-ffast-math", "-fopenmp");
        if (!compiled) {
            System.out.println("The C profile is skipped: it needs " + Peers.SOURCES + ", and cc with OpenMP.");
        }
    }

    /** The time of the whole profile, or NaN without the program. */
    double millis(double[] values, int length) throws IOException, InterruptedException {
        if (!compiled) {
            return Double.NaN;
        }
        Peers.write(values);
        double share = Math.min(1, MOST_PAIRS / (0.5 * values.length * values.length));
        ProcessBuilder command = new ProcessBuilder(
                PROGRAM.toString(), Peers.VALUES.toString(), String.valueOf(length), String.valueOf(share));
        return Double.parseDouble(Product.output(command).getFirst().split(" ", -1)[0]);
    }
}
