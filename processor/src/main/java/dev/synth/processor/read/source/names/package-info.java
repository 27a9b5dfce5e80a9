/**
 * Names, types and constants in code that javac has only parsed. Asking it to attribute a method
 * body during processing can break the compilation, so this package finds meanings itself.
 *
 * <p>{@code Binder} notes the scope of each name. {@code Names} answers questions from those
 * scopes, through {@code Lookup}, {@code Typing}, {@code Overloads} and {@code Folding}. They say
 * "unknown" where they cannot be sure, and what is unknown is opaque.
 */
@NullMarked
package dev.synth.processor.read.source.names;

import org.jspecify.annotations.NullMarked;
