/**
 * What either method of synthesis hands on: a guard for each step, what each event changes, and the
 * order in which waiters go. These are the paper's conditional critical regions.
 */
@NullMarked
package dev.synth.processor.model.regions;

import org.jspecify.annotations.NullMarked;
