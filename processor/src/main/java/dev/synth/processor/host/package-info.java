/**
 * The compiler and the build tool that Synth runs within: finding javac behind their wrappers, and
 * getting at the class files that it writes.
 */
@NullMarked
package dev.synth.processor.host;

import org.jspecify.annotations.NullMarked;
