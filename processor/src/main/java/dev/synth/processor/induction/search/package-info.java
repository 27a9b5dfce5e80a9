/**
 * Synthesis by induction, for any number of callers and for models too large to list.
 *
 * <ol>
 *   <li>{@code Claims} sorts the specs by form. An "until" becomes an invariant over a bit of
 *       history.
 *   <li>{@code Preconditions} guards each step with the weakest condition that keeps the
 *       invariants.
 *   <li>{@code Ledger} and {@code Annotations} guess what the fields say of where threads are, and
 *       keep the guesses that induction confirms.
 *   <li>{@code Standstill}, or else {@code Rescues}, proves that nobody is stuck. {@code Avoidance}
 *       rules out the states in which somebody is by a further invariant, and the guards are made
 *       again.
 *   <li>{@code Liveness} proves the eventualities, on one thread's own way ({@code Errand}) or in a
 *       {@code Vicinity} of a few. {@code Starvation} gives waiters priority, in order of arrival,
 *       over just the steps that could keep them out.
 * </ol>
 *
 * <p>Each question brings in only the facts and threads that bear on it. {@code Knots} puts the
 * answers for neighbourhoods together, along chains of waiting and round cycles.
 */
@NullMarked
package dev.synth.processor.induction.search;

import org.jspecify.annotations.NullMarked;
