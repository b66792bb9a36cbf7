package io.phaseline.plots;

import java.util.Locale;

/** How a series is drawn. The colours stay apart for colour-blind readers. */
public enum Pen {
    /** Wide and pale, under the response that should cover it. */
    TARGET("#c5ccd6", 6),
    FIRST("#1f6fd0", 1.5),
    SECOND("#e0730b", 1.5),
    THIRD("#27313f", 1),
    LIMIT("#c2304a", 1);

    final String colour;
    final double width;

    Pen(String colour, double width) {
        this.colour = colour;
        this.width = width;
    }

    /** Returns the class by which a style sheet can change the colour. */
    public String id() {
        return "pen-" + name().toLowerCase(Locale.ROOT);
    }
}
