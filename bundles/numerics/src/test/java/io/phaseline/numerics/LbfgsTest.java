package io.phaseline.numerics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;

class LbfgsTest {
    @Test
    void followsRosenbrocksValleyToItsMinimum() {
        double[] x = {-1.2, 1};
        double value = Lbfgs.minimize(
                (at, gradient) -> {
                    double wall = at[1] - at[0] * at[0];
                    gradient[0] = -400 * wall * at[0] - 2 * (1 - at[0]);
                    gradient[1] = 200 * wall;
                    return 100 * wall * wall + (1 - at[0]) * (1 - at[0]);
                },
                x,
                1e-24,
                100);
        assertThat(value).isLessThanOrEqualTo(1e-24);
        assertThat(x).containsExactly(new double[] {1, 1}, within(1e-11));
    }

    @Test
    void stopsAtAMinimumThatIsNotGoodEnough() {
        double[] x = {3};
        double value = Lbfgs.minimize(
                (at, gradient) -> {
                    gradient[0] = Math.sinh(at[0]);
                    return Math.cosh(at[0]);
                },
                x,
                0,
                Integer.MAX_VALUE);
        assertThat(value).isCloseTo(1, within(1e-14));
    }
}
