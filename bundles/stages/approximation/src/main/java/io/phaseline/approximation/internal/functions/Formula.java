package io.phaseline.approximation.internal.functions;

import io.phaseline.api.Names;
import io.phaseline.api.kind.Domain.Variable;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import net.objecthunter.exp4j.Expression;
import net.objecthunter.exp4j.ExpressionBuilder;

/** A real formula in one variable. exp4j evaluates it, and can do nothing but arithmetic. */
public final class Formula implements DoubleUnaryOperator {
    /** Each of millions of samples runs the whole formula. */
    private static final int LONGEST = 2000;

    private static final List<String> NAMES = List.of(
            "abs", "acos", "asin", "atan", "cbrt", "ceil", "cos", "cosh", "cot", "e", "erf", "exp", "expm1", "floor",
            "ln", "log", "log10", "log1p", "log2", "max", "min", "pi", "pow", "sign", "signum", "sin", "sinc", "sinh",
            "sqrt", "tan", "tanh", "theta", "x");

    private static final java.util.regex.Pattern WORD =
            java.util.regex.Pattern.compile("[0-9.]+(?:[eE][-+]?[0-9]+)?|([\\p{L}_][\\p{L}0-9_]*)");

    private final Expression expression;
    private final Set<String> variables;

    /**
     * Parses a formula in x or theta.
     *
     * @throws IllegalArgumentException with a message for the user
     */
    public Formula(String text) {
        if (text.length() > LONGEST) {
            throw new IllegalArgumentException("it has " + text.length() + " characters, past the limit of " + LONGEST);
        }
        String plain = text.replace("θ", "theta")
                .replace("π", "pi")
                .replace("**", "^")
                .replace('−', '-')
                .toLowerCase(Locale.ROOT);
        variables = variablesOf(plain);
        try {
            expression = new ExpressionBuilder(plain)
                    .variables("x", "theta")
                    .functions(
                            function("ln", 1, a -> Math.log(a[0])),
                            function("sign", 1, a -> Math.signum(a[0])),
                            function("sinc", 1, a -> a[0] == 0 ? 1 : Math.sin(a[0]) / a[0]),
                            function("erf", 1, a -> erf(a[0])),
                            function("min", 2, a -> Math.min(a[0], a[1])),
                            function("max", 2, a -> Math.max(a[0], a[1])))
                    .operator(new Division())
                    .build();
            if (!expression.validate(false).isValid()) {
                throw new IllegalArgumentException("an operator or a function has too few or too many operands");
            }
            applyAsDouble(0.5);
        } catch (RuntimeException e) {
            // exp4j reports some misplaced tokens only by failing on its own empty stack.
            throw new IllegalArgumentException(
                    e instanceof IllegalArgumentException ? e.getMessage() : "its brackets or operators do not match",
                    e);
        }
    }

    public boolean uses(Variable variable) {
        return variables.contains(variable == Variable.X ? "x" : "theta");
    }

    /** Returns NaN or an infinity where the formula has no value. */
    @Override
    public synchronized double applyAsDouble(double point) {
        try {
            return expression
                    .setVariable("x", point)
                    .setVariable("theta", point)
                    .evaluate();
        } catch (ArithmeticException e) {
            return Double.NaN;
        }
    }

    /** Checks every name, since exp4j would read an unknown one as a product of shorter ones. */
    private static Set<String> variablesOf(String formula) {
        List<String> names = WORD.matcher(formula)
                .results()
                .map(word -> word.group(1))
                .filter(Objects::nonNull)
                .toList();
        for (String name : names) {
            if (!NAMES.contains(name)) {
                throw new IllegalArgumentException(Names.unknown("name", name, NAMES));
            }
        }
        return Set.copyOf(names);
    }

    /** Sums 2/√π exp(-x²) Σ 2^n x^(2n+1) / (2n+1)!!, whose terms have one sign. From 6 on, doubles see 1. */
    private static double erf(double x) {
        if (Math.abs(x) >= 6) {
            return Math.signum(x);
        }
        double term = x;
        double sum = x;
        for (int n = 1; Math.abs(term) > 1e-17 * Math.abs(sum); n++) {
            term *= 2 * (x * x) / (2 * n + 1);
            sum += term;
        }
        return 2 / Math.sqrt(Math.PI) * Math.exp(-(x * x)) * sum;
    }

    private static net.objecthunter.exp4j.function.Function function(
            String name, int operands, java.util.function.ToDoubleFunction<double[]> body) {
        return new net.objecthunter.exp4j.function.Function(name, operands) {
            @Override
            public double apply(double... arguments) {
                return body.applyAsDouble(arguments);
            }
        };
    }

    /** Divides as doubles do, so that a pole is told from 0/0 and exp(-1/x^2) has its limit. */
    private static final class Division extends net.objecthunter.exp4j.operator.Operator {
        Division() {
            super("/", 2, true, PRECEDENCE_DIVISION);
        }

        @Override
        public double apply(double... operands) {
            return operands[0] / operands[1];
        }
    }
}
