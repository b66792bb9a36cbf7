package io.phaseline.nlft;

/**
 * The first row of a transform. For a sequence on m to n, a has the powers m - n to 0, with a positive constant term,
 * and b has the powers m to n.
 */
public record NlftPair(Laurent a, Laurent b) {}
