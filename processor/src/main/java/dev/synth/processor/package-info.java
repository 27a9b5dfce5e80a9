/** The annotation processor's entry. Nothing in this module is public API. */
@NullMarked
package dev.synth.processor;

import org.jspecify.annotations.NullMarked;
