package org.shapeseek.http;

/** A request that is turned away for its headers, as by {@link AccessControl}. */
final class RequestDeniedException extends RuntimeException {
    final int status;
    final String code;

    RequestDeniedException(int status, String code, String message) {
        super(message);
        this.status = status;
        this.code = code;
    }
}
