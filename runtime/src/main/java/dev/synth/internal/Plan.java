package dev.synth.internal;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** Ties a class file to its monitor. The processor adds it to the bytecode; nobody writes it. */
@Retention(RetentionPolicy.CLASS)
@Target(ElementType.TYPE)
public @interface Plan {
  /** The {@link Format} of this annotation and of the class's {@link Marks}. */
  int format();

  /** A class and not a name, so that tools which relocate or prune classes follow it. */
  Class<?> monitor();

  /** Equals the {@code FINGERPRINT} of the monitor that was generated from the same source. */
  String fingerprint();

  /** The names of the shared fields. */
  String[] shared();

  /** The shared fields that the monitor keeps copies of, in the order that it takes them. */
  String[] mirrored();

  /** For each mirrored field, the monitor's method that hears of its writes. */
  String[] stores();

  /** The enums of the model that could be compiled again without the class. */
  Class<?>[] enums();

  /** For each of those, the names of its constants in order, with commas between. */
  String[] constants();
}
