/**
 * Decomposes a controller into the paper's conditional critical regions, and makes them pleasant.
 *
 * <p>A guard must be true in the states where its step is allowed and false where it is held; all
 * other states are unreachable, even by exceptions, and so are free. {@code Features} lists terms
 * that a guard could use, from those that cost nothing to those that need new shared state. {@code
 * Separator} takes the cheapest that tell the two sets apart, and covers one set with them. The
 * threads of a method share their guards. {@code Wakes} then finds whom each event can free.
 */
@NullMarked
package dev.synth.processor.tableau.guards;

import org.jspecify.annotations.NullMarked;
