package dev.synth;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Marks a private instance field as state that specs can name and guards can read.
 *
 * <p>Its type is {@code boolean}, integral or an enum. A final array of such a type also qualifies
 * when its length is a constant.
 */
@Documented
@Retention(RetentionPolicy.CLASS)
@Target(ElementType.FIELD)
public @interface Shared {}
