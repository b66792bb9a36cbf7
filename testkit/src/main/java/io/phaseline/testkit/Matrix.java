package io.phaseline.testkit;

/** The matrix [[a, b], [c, d]]. */
record Matrix(WideComplex a, WideComplex b, WideComplex c, WideComplex d) {
    static Matrix diagonal(WideComplex a, WideComplex d) {
        return new Matrix(a, WideComplex.ZERO, WideComplex.ZERO, d);
    }

    /** Returns e^(i angle X). */
    static Matrix aboutX(double angle) {
        WideComplex turn = WideComplex.cis(angle);
        WideComplex cos = new WideComplex(turn.re(), Wide.ZERO);
        WideComplex iSin = new WideComplex(Wide.ZERO, turn.im());
        return new Matrix(cos, iSin, iSin, cos);
    }

    /** Returns e^(i angle Y). */
    static Matrix aboutY(double angle) {
        WideComplex turn = WideComplex.cis(angle);
        WideComplex cos = new WideComplex(turn.re(), Wide.ZERO);
        WideComplex sin = new WideComplex(turn.im(), Wide.ZERO);
        return new Matrix(cos, sin, sin.negated(), cos);
    }

    /** Returns e^(i angle Z). */
    static Matrix aboutZ(double angle) {
        WideComplex turn = WideComplex.cis(angle);
        return diagonal(turn, turn.conjugate());
    }

    Matrix times(Matrix right) {
        Row first = new Row(a, b).times(right);
        Row second = new Row(c, d).times(right);
        return new Matrix(first.left, first.right, second.left, second.right);
    }

    /** One row of a matrix. */
    record Row(WideComplex left, WideComplex right) {
        Row times(Matrix m) {
            return new Row(
                    left.times(m.a).plus(right.times(m.c)), left.times(m.b).plus(right.times(m.d)));
        }
    }
}
