package org.shapeseek.http;

/** A request that {@link AccessControl} does not allow. */
final class RequestDeniedException extends RuntimeException {
    final int status;
    final String code;

    RequestDeniedException(int status, String code, String message) {
        super(message);
        this.status = status;
        this.code = code;
    }
}
