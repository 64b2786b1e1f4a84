package org.shapeseek.ingest.format;

import java.io.IOException;
import java.io.InputStream;
import org.shapeseek.ingest.signal.BinaryInput;
import org.shapeseek.ingest.signal.EdfReader;
import org.shapeseek.ingest.signal.MatReader;
import org.shapeseek.ingest.signal.WavReader;
import org.shapeseek.ingest.signal.WfdbHeader;
import org.shapeseek.ingest.signal.WfdbReader;
import org.shapeseek.ingest.table.FileReadContext;
import org.shapeseek.series.ShapeseekException;
import org.shapeseek.text.Text;

/** The formats that {@link org.shapeseek.ingest.signal} reads. */
final class RecordingFormats {
    private RecordingFormats() {}

    static final class Wav implements FileFormat {
        @Override
        public String name() {
            return "WAV";
        }

        @Override
        public boolean recognizes(SniffedInput source) {
            return WavReader.recognizes(source.head);
        }

        @Override
        public void read(SniffedInput source, FileReadContext context) throws IOException {
            try (InputStream in = source.input.bytes().open()) {
                WavReader.read(new BinaryInput(in), context);
            }
        }
    }

    static final class Edf implements FileFormat {
        @Override
        public String name() {
            return "EDF";
        }

        @Override
        public boolean recognizes(SniffedInput source) {
            // The start of a header that is cut short would pass for a table of numbers.
            return EdfReader.recognizes(source.head)
                    || (source.input.suffix().equals("edf") && source.startsWith("0       "));
        }

        @Override
        public void read(SniffedInput source, FileReadContext context) throws IOException {
            try (InputStream in = source.input.bytes().open()) {
                EdfReader.read(new BinaryInput(in), context);
            }
        }
    }

    static final class Matlab implements FileFormat {
        @Override
        public String name() {
            return "MATLAB";
        }

        @Override
        public boolean recognizes(SniffedInput source) {
            return MatReader.recognizes(source.head);
        }

        @Override
        public void read(SniffedInput source, FileReadContext context) throws IOException {
            MatReader.read(source.head, source.input.bytes()::open, context);
        }
    }

    /** A header has no signature, so it is known by its suffix. */
    static final class Wfdb implements FileFormat {
        @Override
        public String name() {
            return "WFDB record";
        }

        @Override
        public boolean recognizes(SniffedInput source) {
            return source.input.suffix().equals("hea");
        }

        @Override
        public void read(SniffedInput source, FileReadContext context) throws IOException {
            InputFile header = source.input;
            WfdbReader.read(
                    WfdbHeader.parse(header.head(WfdbHeader.MAX_BYTES + 1)), name -> open(header, name), context);
        }

        private static InputStream open(InputFile header, String name) throws IOException {
            InputFile signals = header.companions().get(name);
            if (signals == null) {
                throw ShapeseekException.badInput("it is a WFDB header, and its signal file " + Text.quote(name)
                        + " is not beside it; put both in one folder or archive");
            }
            return signals.bytes().open();
        }
    }
}
