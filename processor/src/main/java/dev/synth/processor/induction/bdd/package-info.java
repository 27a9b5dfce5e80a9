/**
 * Decides questions about terms over whole Java types, overflow included, with LogicNG's binary
 * decision diagrams. A set of states is an {@code int} that names a diagram.
 *
 * <p>The bits of numbers that are added or compared are interleaved, so linear arithmetic stays
 * small however wide its values are. A comparison that is not linear becomes an unknown truth
 * value, which loses precision but never soundness.
 */
@NullMarked
package dev.synth.processor.induction.bdd;

import org.jspecify.annotations.NullMarked;
