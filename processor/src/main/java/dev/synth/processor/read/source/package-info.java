/**
 * Reads a {@code @Synthesize} class from javac's parsed trees into a {@link
 * dev.synth.processor.model.flow.UserClass}.
 *
 * <p>Asking javac to attribute a method body during processing can break the compilation, so this
 * package finds meanings itself. {@code Binder} notes the scope of each name. {@code Names}, {@code
 * Typing}, {@code Overloads} and {@code Folding} answer questions from those scopes, and say
 * "unknown" where they cannot be sure; what is unknown is opaque.
 *
 * <p>{@code Survey} then lists every use of a shared field and every call of the class's methods,
 * {@code CallGraph} gives the methods their roles, and the rules refuse what cannot be modelled.
 * Last, {@code FlowBuilder} turns each method that matters into a graph of terms, following the way
 * that javac generates code.
 *
 * <p>A {@code @When} is code that javac never sees, so {@code WhenReader} has it checked in full,
 * with type arguments, by the {@code Condition} classes. Its term is read like any other.
 */
@NullMarked
package dev.synth.processor.read.source;

import org.jspecify.annotations.NullMarked;
