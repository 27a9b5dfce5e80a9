package dev.synth.processor.harness;

import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;

/** Marks a scenario which shows that Synth changes nothing, and so passes without it too. */
@Retention(RetentionPolicy.RUNTIME)
public @interface AlsoUnwoven {}
