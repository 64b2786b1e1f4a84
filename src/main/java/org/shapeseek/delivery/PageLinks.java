package org.shapeseek.delivery;

import java.net.URI;
import org.shapeseek.series.ShapeseekException;

/** Makes the links that open alerts on the web page, which people reach at {@code page}. */
public record PageLinks(URI page) {
    /** Reads the operator's public URL. Every target gets it, so it must hold no secret. */
    public static PageLinks parse(String typed) {
        URI page = Target.webAddress(typed, "--public-url");
        if (page.getRawUserInfo() != null || page.getRawQuery() != null) {
            throw ShapeseekException.badInput(
                    "--public-url must have no user, password or query, as in https://shapes.example/");
        }
        return new PageLinks(page);
    }

    String of(long alert) {
        return page.toASCIIString().replaceFirst("/*$", "/#alert=" + alert);
    }
}
