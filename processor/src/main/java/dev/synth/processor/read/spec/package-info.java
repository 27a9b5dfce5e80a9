/**
 * Turns the text of each {@code @Spec} into a formula. {@link dev.synth.processor.read.spec.Specs}
 * is the entry.
 *
 * <p>{@code Lexer} and {@code Parser} build a {@code Syntax} tree. {@code Formulas} walks its
 * temporal part and hands each condition on one state to {@code Terms}, which types it as Java
 * would. Both expand quantifiers by walking the body once for each value, so a quantified variable
 * is a constant and conditions on it fold away. Text that such a condition makes dead is still
 * checked, but adds nothing to the result.
 *
 * <p>A term resolves to a {@code Value}, which carries the condition under which Java would compute
 * it without throwing. A formula resolves to a {@code Claim}, which holds it and its negation, so
 * that no text is resolved twice. Results share their parts: walk them with an identity memo.
 */
@NullMarked
package dev.synth.processor.read.spec;

import org.jspecify.annotations.NullMarked;
