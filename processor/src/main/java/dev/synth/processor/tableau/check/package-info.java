/**
 * Model checks the final guards, so that a fault in synthesis is a compile error and never a race.
 *
 * <p>{@code Exploration} runs the program under its guard and reaction terms, as a monitor would,
 * and checks each move. {@code Labelling} then evaluates CTL on the resulting graph by the textbook
 * fixpoints. Nothing here shares code or an algorithm with the search for a controller.
 */
@NullMarked
package dev.synth.processor.tableau.check;

import org.jspecify.annotations.NullMarked;
