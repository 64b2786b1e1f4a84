package org.shapeseek.ingest.signal;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** How one number is stored. */
public enum SampleType {
    INT8(1),
    UINT8(1),
    INT16(2),
    UINT16(2),
    INT24(3),
    INT32(4),
    UINT32(4),
    INT64(8),
    UINT64(8),
    FLOAT16(2),
    FLOAT32(4),
    FLOAT64(8);

    public final int bytes;

    SampleType(int bytes) {
        this.bytes = bytes;
    }

    /** Takes one number from a buffer, in the buffer's byte order. */
    public double get(ByteBuffer buffer) {
        return switch (this) {
            case INT8 -> buffer.get();
            case UINT8 -> Byte.toUnsignedInt(buffer.get());
            case INT16 -> buffer.getShort();
            case UINT16 -> buffer.getChar();
            case INT24 ->
                buffer.order().equals(ByteOrder.LITTLE_ENDIAN)
                        ? buffer.getChar() | (buffer.get() << 16)
                        : (buffer.get() << 16) | buffer.getChar();
            case INT32 -> buffer.getInt();
            case UINT32 -> (double) Integer.toUnsignedLong(buffer.getInt());
            case INT64 -> (double) buffer.getLong();
            case UINT64 -> Double.parseDouble(Long.toUnsignedString(buffer.getLong()));
            case FLOAT16 -> Float.float16ToFloat(buffer.getShort());
            case FLOAT32 -> buffer.getFloat();
            case FLOAT64 -> buffer.getDouble();
        };
    }
}
