package org.shapeseek.cli.handover;

import java.io.IOException;

/** A socket or its folder is not fit for use, for a reason that the user should hear. */
public final class UnusableSocketException extends IOException {
    UnusableSocketException(String reason) {
        super(reason);
    }
}
