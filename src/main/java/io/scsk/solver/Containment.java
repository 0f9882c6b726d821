package io.scsk.solver;

/** String number {@code inner} is a substring of string number {@code outer}, or equal to it. */
public record Containment(int inner, int outer) {}
