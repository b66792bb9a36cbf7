package io.phaseline.cli.phases;

import static io.phaseline.cli.phases.Samples.file;
import static io.phaseline.cli.phases.Samples.json;
import static io.phaseline.cli.phases.Samples.run;
import static org.assertj.core.api.Assertions.assertThat;

import io.phaseline.api.ComplexVector;
import io.phaseline.api.Convention;
import io.phaseline.api.Phases;
import io.phaseline.cli.Run;
import io.phaseline.codec.Members;
import io.phaseline.codec.PhasesCodec;
import io.phaseline.testkit.DirectPolynomial;
import io.phaseline.testkit.DirectProduct;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class ConvertCommandTest {
    @ParameterizedTest
    @EnumSource
    void anotherLibrarysPhasesKeepTheirFunctionInEveryConventionAndBack(Convention to) {
        Run there = run("", "convert", file("pennylane-qsvt.txt"), "--from qsvt --to", to.id());
        assertImplementsTheOddSeries(json(there), to);
        assertImplementsTheOddSeries(json(run(there.out(), "convert - --to wx")), Convention.WX);
    }

    @Test
    void rotationsAreKeptWhereTheConventionHasRoomForThem() {
        Run run = run("", "convert", file("pyqsp-sym.txt"), "--from wx-symmetric --to qsvt");
        assertThat(json(run).flag("solved")).isFalse();
        assertThat(run.err()).doesNotContain("new ones");
    }

    @Test
    void phasesThatAreNotSymmetricAreSolvedAnewAndItSaysSo() {
        Run run = run("[0.1, 0.2, 0.3, 0.9]", "convert - --from wx --to wx-symmetric");
        assertThat(json(run).flag("solved")).isTrue();
        assertThat(run.err()).contains("new ones were found");
        Phases original = new Phases.Angles(Convention.WX, ComplexVector.of(0.1, 0.2, 0.3, 0.9));
        Phases converted = PhasesCodec.fromTree(json(run).value("phases"));
        assertThat(DirectProduct.at(converted, 0.8).distanceTo(DirectProduct.at(original, 0.8)))
                .isLessThan(1e-10);
    }

    @Test
    void aResultKeepsItsScaleAndLowestPower() {
        String job = "--kind convolution --taps 1,2,1 --offset -1 --qubits 3";
        Run converted = run(run("", "solve --json", job).out(), "convert - --to gqsp-su2");
        assertThat(json(converted).integer("lowestPower")).isEqualTo(-1);
        assertThat(json(converted).number("scale")).isBetween(0.2499, 0.25);
        assertThat(run(converted.out(), "verify -", job).status()).isZero();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            --coefficients 0.2,0.3j                       | x-constrained | needs real coefficients
            --coefficients 0.2,0.3,0.1 --lowest-power -1  | wx            | odd in theta
            --coefficients 0.2,0.3,0.2 --lowest-power -1  | wx            | an even or an odd function
            --coefficients 0.2,0.3 --lowest-power 1000000 | qsvt          | one side of 0
            """)
    void aPolynomialThatTheConventionCannotExpressIsRefused(String fields, String to, String cause) {
        Run run = run(run("", "solve --json --kind polynomial", fields).out(), "convert - --to", to);
        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).contains(cause, "gqsp takes any");
        assertThat(run.out()).isEmpty();
    }

    @Test
    void aConventionIsNeverGuessed() {
        Run run = run("", "convert", file("qsppack.txt"), "--to qsvt");
        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).contains("--from", "verify");
    }

    private static void assertImplementsTheOddSeries(Members output, Convention convention) {
        Phases phases = PhasesCodec.fromTree(output.value("phases"));
        assertThat(phases.convention()).isEqualTo(convention);
        for (double angle : new double[] {0.4, 2, 5}) {
            assertThat(DirectProduct.at(phases, output.integer("lowestPower"), new double[] {angle})[0].distanceTo(
                            DirectPolynomial.chebyshev(Samples.ODD_SERIES, angle)))
                    .isLessThan(1e-10);
        }
    }
}
