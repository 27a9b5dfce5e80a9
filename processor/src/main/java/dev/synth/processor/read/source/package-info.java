/**
 * Reads a {@code @Synthesize} class from javac's parsed trees into a {@link
 * dev.synth.processor.model.flow.UserClass}. {@code ClassReader} runs these steps, each a package
 * that knows only those before it.
 *
 * <ol>
 *   <li>{@code names} finds what the file's names mean.
 *   <li>{@code declarations} reads the annotations and the shared fields.
 *   <li>{@code uses} finds who touches those fields, and so gives the methods their roles.
 *   <li>{@code when} type-checks each {@code @When}.
 *   <li>{@code bodies} turns the methods into flow graphs.
 * </ol>
 *
 * <p>The other classes here show problems through javac, and look for classes and annotations that
 * would escape the processor.
 */
@NullMarked
package dev.synth.processor.read.source;

import org.jspecify.annotations.NullMarked;
