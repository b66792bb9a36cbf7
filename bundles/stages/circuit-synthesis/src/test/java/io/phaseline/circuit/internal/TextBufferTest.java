package io.phaseline.circuit.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.SplittableRandom;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

class TextBufferTest {
    private static final Pattern PLAIN_DECIMAL = Pattern.compile("-?(0|[1-9]\\d*)\\.\\d+");

    @Test
    void anglesReadBackBitForBitAndHaveNoExponent() {
        SplittableRandom random = new SplittableRandom(1);
        for (int k = 0; k < 20_000; k++) {
            assertReadsBack((k % 2 == 0 ? 1 : -1) * Math.pow(10, random.nextDouble(-40, 2)));
        }
        for (int exponent = -39; exponent <= 14; exponent++) {
            for (double edge : new double[] {Double.parseDouble("1e" + exponent), Math.scalb(1.0, 3 * exponent)}) {
                assertReadsBack(Math.nextDown(edge));
                assertReadsBack(edge);
                assertReadsBack(Math.nextUp(edge));
            }
        }
    }

    @Test
    void simpleAnglesAreShortAndNegligibleOnesAreZero() {
        assertThat(printed(-0.5)).isEqualTo("-0.5");
        assertThat(printed(12)).isEqualTo("12.0");
        assertThat(printed(-0.0)).isEqualTo("0.0");
        assertThat(printed(Double.MIN_VALUE)).isEqualTo("0.0");
    }

    private static void assertReadsBack(double angle) {
        assertThat(Double.parseDouble(printed(angle))).isEqualTo(angle);
        assertThat(printed(angle)).matches(PLAIN_DECIMAL);
    }

    private static String printed(double angle) {
        TextBuffer text = new TextBuffer(0);
        text.appendAngle(angle);
        return text.toString();
    }
}
