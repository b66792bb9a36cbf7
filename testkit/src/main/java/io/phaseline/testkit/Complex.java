package io.phaseline.testkit;

/** A complex number that a reference computed. */
public record Complex(double re, double im) {
    /** Returns e^(i angle). */
    public static Complex cis(double angle) {
        return new Complex(Math.cos(angle), Math.sin(angle));
    }

    public double abs() {
        return Math.hypot(re, im);
    }

    public Complex conjugate() {
        return new Complex(re, -im);
    }

    public Complex plus(Complex other) {
        return new Complex(re + other.re, im + other.im);
    }

    public Complex minus(Complex other) {
        return new Complex(re - other.re, im - other.im);
    }

    public Complex times(Complex other) {
        return new Complex(re * other.re - im * other.im, re * other.im + im * other.re);
    }

    public Complex times(double factor) {
        return new Complex(re * factor, im * factor);
    }

    public double distanceTo(Complex other) {
        return minus(other).abs();
    }
}
