/**
 * The paper's vocabulary and its logic: typed terms over variables and places ({@link
 * dev.synth.processor.model.logic.Expr}) and CTL over them ({@link
 * dev.synth.processor.model.logic.Formula}).
 *
 * <p>Every value is a {@code long}: a boolean is 0 or 1 and an enum constant is its ordinal.
 */
@NullMarked
package dev.synth.processor.model.logic;

import org.jspecify.annotations.NullMarked;
