/**
 * The independent check of guards for counted threads. It takes the guards and reactions as the
 * monitor will run them, and a {@link dev.synth.processor.induction.census.Proof}, and trusts
 * neither.
 *
 * <p>It shares the semantics ({@code census}) and the decision procedure ({@code bdd}) with the
 * synthesis, and none of its search. Each question is about one transition and the facts near it,
 * so the work grows with the program and not with its states.
 */
@NullMarked
package dev.synth.processor.induction.audit;

import org.jspecify.annotations.NullMarked;
