/**
 * Synthesis by induction, for any number of callers and for models too large to list.
 *
 * <ol>
 *   <li>{@code Claims} sorts the specs into invariants, things that must stay possible, and steps
 *       that must not starve. Other forms need the tableau.
 *   <li>{@code Preconditions} guards each step with the weakest condition that keeps the
 *       invariants.
 *   <li>{@code Ledger} finds which fields mirror what callers hold, which the next two may need.
 *   <li>{@code Progress} proves that nobody is stuck. States in which somebody is are ruled out by
 *       a further invariant, and the guards are made again.
 *   <li>{@code Starvation} gives waiters priority, in order of arrival, over just the steps that
 *       could keep them out.
 * </ol>
 *
 * <p>Each question brings in only the facts and threads that bear on it, so a ring of threads is
 * proved a neighbourhood at a time.
 */
@NullMarked
package dev.synth.processor.induction;

import org.jspecify.annotations.NullMarked;
