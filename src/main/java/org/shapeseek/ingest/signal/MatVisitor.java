package org.shapeseek.ingest.signal;

import java.io.IOException;

/** Is shown the variables of a MATLAB file. A field or a cell is named as a path, such as {@code trial/2/speed}. */
interface MatVisitor {
    /** Meets an array of real numbers, whose values come next in column-major order. It need not read them. */
    void numbers(String name, long[] axes, SampleType type, BinaryInput values) throws IOException;

    /** Meets text, complex numbers, a sparse matrix or an object. */
    void other(String name);
}
