/** What people read: the report on a class, and the explanation of specs that cannot be met. */
@NullMarked
package dev.synth.processor.report;

import org.jspecify.annotations.NullMarked;
