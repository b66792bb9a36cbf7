package io.phaseline.testkit;

/** A complex number good to about 30 digits. */
record WideComplex(Wide re, Wide im) {
    static final WideComplex ZERO = of(0, 0);
    static final WideComplex ONE = of(1, 0);
    static final WideComplex I = of(0, 1);

    static WideComplex of(double re, double im) {
        return new WideComplex(Wide.of(re), Wide.of(im));
    }

    /** Returns e^(i angle): the Taylor series of a small fraction of the angle, squared back up. */
    static WideComplex cis(double angle) {
        int halvings = Math.max(0, Math.getExponent(angle) + 11);
        double t = Math.scalb(angle, -Math.min(halvings, 2000));
        double square = t * t;
        // With |t| under 2^-10 the terms from the third power on need no more than doubles for 25 digits.
        Wide cos = Wide.ONE
                .minus(Wide.of(t).times(Wide.of(t / 2)))
                .plus(Wide.of(square * square / 24 * (1 - square / 30)));
        Wide sin = Wide.of(t).minus(Wide.of(t * square / 6 * (1 - square / 20 * (1 - square / 42))));
        WideComplex value = new WideComplex(cos, sin);
        for (int k = 0; k < halvings; k++) {
            value = value.times(value);
        }
        return value;
    }

    WideComplex plus(WideComplex other) {
        return new WideComplex(re.plus(other.re), im.plus(other.im));
    }

    WideComplex times(WideComplex other) {
        return new WideComplex(
                re.times(other.re).minus(im.times(other.im)), re.times(other.im).plus(im.times(other.re)));
    }

    WideComplex times(Wide factor) {
        return new WideComplex(re.times(factor), im.times(factor));
    }

    WideComplex negated() {
        return new WideComplex(re.negated(), im.negated());
    }

    WideComplex conjugate() {
        return new WideComplex(re, im.negated());
    }

    /** Raises a number of modulus 1 to any whole power. */
    WideComplex power(long exponent) {
        WideComplex base = exponent < 0 ? conjugate() : this;
        WideComplex value = ONE;
        for (long rest = Math.abs(exponent); rest > 0; rest >>= 1) {
            value = (rest & 1) == 1 ? value.times(base) : value;
            base = base.times(base);
        }
        return value;
    }

    Complex rounded() {
        return new Complex(re.high(), im.high());
    }
}
