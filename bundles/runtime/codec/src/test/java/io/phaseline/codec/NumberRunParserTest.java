package io.phaseline.codec;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.phaseline.api.JobException;
import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

/** A stream that gives one byte at a time never has a whole entry buffered, so Jackson reads all of it. */
class NumberRunParserTest {
    private static final List<String> SPACES = List.of("", "", "", " ", "\n", "\r\n  ", "\t", "\r");
    private static final List<String> ODD = List.of(
            "-0",
            "1e400",
            "4.9e-324",
            "0.1234567890123456789012",
            "9007199254740993",
            "NaN",
            "null",
            "\"x\"",
            "01",
            "1.",
            "[1]",
            "[1,2,3]",
            "[1,]",
            "[1 2]",
            "[1,NaN]",
            "{}",
            "",
            "1 2",
            "2}",
            "\u00e9");

    private static String space(Random random) {
        return SPACES.get(random.nextInt(SPACES.size()));
    }

    private static String number(Random random) {
        return space(random) + random.nextGaussian() * Math.pow(10, -random.nextInt(8)) + space(random);
    }

    private static byte[] document(Random random) {
        int count = 1 + random.nextInt(random.nextBoolean() ? 10 : 3000);
        int odd = random.nextInt(2 * count);
        int pairsInFour = random.nextInt(5);
        StringBuilder text = new StringBuilder("{\"list\": [");
        for (int k = 0; k < count; k++) {
            text.append(k == 0 ? "" : ",");
            if (k == odd) {
                text.append(ODD.get(random.nextInt(ODD.size())));
            } else if (random.nextInt(4) < pairsInFour) {
                text.append(space(random) + "[" + number(random) + "," + number(random) + "]" + space(random));
            } else {
                text.append(number(random));
            }
        }
        text.append(List.of("]}", "]}", "], \"list\": 1}", "").get(random.nextInt(4)));
        return text.toString().getBytes(UTF_8);
    }

    private static Object outcome(InputStream json) {
        try {
            return Json.read(json);
        } catch (JobException e) {
            return e.getMessage();
        }
    }

    @Property(tries = 300)
    void theShortCutChangesNoValueAndNoMessage(@ForAll long seed) {
        byte[] json = document(new Random(seed));
        InputStream trickle = new ByteArrayInputStream(json) {
            @Override
            public synchronized int read(byte[] target, int at, int count) {
                return super.read(target, at, Math.min(count, 1));
            }
        };
        assertThat(outcome(new ByteArrayInputStream(json))).isEqualTo(outcome(trickle));
    }
}
