package io.phaseline.plots;

/**
 * What part of the plots is wanted, and how large.
 *
 * @param width of each picture, in pixels
 * @param variable the part of x or θ in the plots of the response and the error
 * @param indices the part of the phases
 */
public record View(int width, Range variable, Range indices) {
    public static final int NARROWEST = 240;
    public static final int WIDEST = 4000;
    public static final int DEFAULT_WIDTH = 720;

    /** The pixels to the left of the first column, for the labels of the vertical axis. */
    public static final int LEFT = 62;

    private static final int RIGHT = 16;

    public View {
        if (width < NARROWEST || width > WIDEST) {
            throw new IllegalArgumentException("a width of " + width + " is out of range");
        }
    }

    /** Returns the number of pixel columns between the ends of the horizontal axis. */
    public int columns() {
        return width - LEFT - RIGHT;
    }

    int height() {
        return Math.max(270, Math.min(width / 2, 560));
    }
}
