package io.phaseline.cli.phases;

import static io.phaseline.cli.phases.Samples.json;
import static io.phaseline.cli.phases.Samples.run;
import static org.assertj.core.api.Assertions.assertThat;

import io.phaseline.api.ComplexVector;
import io.phaseline.cli.Run;
import io.phaseline.codec.Members;
import io.phaseline.testkit.DirectPolynomial;
import io.phaseline.testkit.DirectProduct;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class NlftCommandTest {
    @ParameterizedTest
    @ValueSource(strings = {"su2", "su11", "SU(1,1)"})
    void theInverseReadsWhatTheForwardTransformPrints(String group) {
        Run forward = run("", "nlft forward --values 0.1,0.2j,-0.3 --lowest-power -7 --group", group);
        Members sequence = json(run(forward.out(), "nlft inverse --data -")).object("sequence");
        assertThat(sequence.integer("lowestPower")).isEqualTo(-7);
        assertClose(
                sequence.numbers("coefficients"),
                ComplexVector.of(new double[] {0.1, 0, -0.3}, new double[] {0, 0.2, 0}));
    }

    @Test
    void theInverseOfBAloneHasBAsItsTransformAndEachTermCanBeHadAlone() {
        String inverse = "nlft inverse --values 0.25,0.5,0.125 --lowest-power 4 --tolerance 1e-14";
        ComplexVector terms = json(run("", inverse)).object("sequence").numbers("coefficients");
        assertThat(DirectProduct.error(terms, ComplexVector.of(0.25, 0.5, 0.125)))
                .isLessThan(1e-14);
        Members alone = json(run("", inverse, "--term 5")).object("sequence");
        assertThat(alone.integer("lowestPower")).isEqualTo(5);
        assertClose(alone.numbers("coefficients"), terms.slice(1, 2));
    }

    @Test
    void aGivenComplementDecidesTheSequence() {
        Members sequence =
                json(run("", "nlft inverse --values 0.5,0.5 --a -0.5,0.5")).object("sequence");
        assertClose(sequence.numbers("coefficients"), ComplexVector.of(1, 1));
    }

    @Test
    void schursAlgorithmRunsOnSeriesAndOnMoments() {
        assertClose(
                json(run("", "nlft schur --values 0.5,0.5,0")).numbers("parameters"),
                ComplexVector.of(0.5, 2.0 / 3, 0.4));
        assertClose(
                json(run("c\n2\n-1\n0\n0\n", "nlft verblunsky --data -")).numbers("verblunsky"),
                ComplexVector.of(-0.5, -1.0 / 3, -0.25));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            backward --values 1                          | Known: forward, inverse
            forward                                      | --values LIST or --data FILE
            forward --values 1 --term 0                  | --term does not go with forward
            forward --values 0.5,1 --group su11          | modulus below 1
            inverse --values 0.9,0.9                     | 1.8
            inverse --values 0.5 --group su11            | needs --a
            inverse --values 0.5,0.5 --a 0.5,0.5         | not complementary
            inverse --values 0.6 --a 0.8 --tolerance -1  | --tolerance: must be above 0
            verblunsky --values 1,2                      | not positive definite
            """)
    void badInputIsRefusedWithItsCause(String words, String cause) {
        Run run = run("", "nlft", words);
        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).contains(cause);
    }

    private static void assertClose(ComplexVector found, ComplexVector wanted) {
        assertThat(found.size()).isEqualTo(wanted.size());
        assertThat(DirectPolynomial.largestDifference(found, wanted)).isLessThan(1e-13);
    }
}
