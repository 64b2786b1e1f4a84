package org.shapeseek.delivery;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.net.URI;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.shapeseek.series.ShapeseekException;

class TargetTest {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "webhook https://a.example/SECRET",
                "webhook https://a.example/SECRET?k=v",
                "webhook a=ftp://a.example/SECRET",
                "webhook a=https://a.example/SECRET x",
                "webhook a=https://me:SECRET#@a.example",
                "webhook a=http://a.example:99999/SECRET",
                "webhook a=SECRET",
                "webhook a=http://a.example/%SECRET",
                "hook a=http://a.example/SECRET",
                "a=http://a.example/SECRET"
            })
    void aBadLineIsNamedButNotQuoted(String line) {
        ShapeseekException error =
                assertThrows(ShapeseekException.class, () -> Target.parseLines("# x\n\n" + line, "f"));
        assertTrue(error.getMessage().startsWith("line 3 of f"), error.getMessage());
        assertFalse(error.getMessage().contains("SECRET"), error.getMessage());
        assertNull(error.getCause());
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "/", "/api/v2/alerts", "/api/v2/alerts/"})
    void alertmanagersPathIsAddedOnce(String end) {
        Target target = Target.parseLines("alertmanager a=http://[::1]:9093/am" + end + "?k=v", "f")
                .getFirst();
        assertEquals(
                URI.create("http://[::1]:9093/am/api/v2/alerts?k=v"),
                target.request().build().uri());
    }

    @Test
    void ordinaryNamesStayAsTheyAreAndNoSignOfMarkupDoes() {
        assertEquals("“weather/Tromsø 2/temp_max”", ChatText.quote("weather/Tromsø 2/temp_max"));
        for (char sign : "<>&@#*_~`[]()|\\:.!$\n\r\"。".toCharArray()) {
            assertEquals(-1, ChatText.quote("a " + sign + "b" + sign).indexOf(sign), "" + sign);
        }
    }
}
