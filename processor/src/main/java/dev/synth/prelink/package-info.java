/**
 * Rewrites a jar so that a cold JVM runs it sooner. It is a step of the build, and is not shipped.
 *
 * <p>The JVM links each lambda, and each record's {@code equals} and {@code hashCode}, by
 * generating classes the first time that it runs. A compile runs some seven hundred of these in the
 * processor, most of them once. So the build links them instead, and the source stays as it is.
 *
 * <p>Shrinkers that do this make a class of each lambda, and loading those costs much of what it
 * saves. Here all the lambdas of one package and one interface share a class, which switches on a
 * number. The jar is stored rather than deflated.
 */
@NullMarked
package dev.synth.prelink;

import org.jspecify.annotations.NullMarked;
