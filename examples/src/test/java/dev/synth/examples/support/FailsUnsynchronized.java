package dev.synth.examples.support;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import java.lang.reflect.Method;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.InvocationInterceptor;
import org.junit.jupiter.api.extension.ReflectiveInvocationContext;

/**
 * Marks a test that the build also runs against the example compiled without the processor, where
 * one of its assertions must fail.
 */
@Target(ElementType.METHOD)
@Retention(RetentionPolicy.RUNTIME)
@Tag("fails-unsynchronized")
@ExtendWith(FailsUnsynchronized.Inversion.class)
public @interface FailsUnsynchronized {
  /** Turns the verdict round in the unsynchronized run. */
  final class Inversion implements InvocationInterceptor {
    @Override
    public void interceptTestMethod(
        Invocation<Void> test, ReflectiveInvocationContext<Method> method, ExtensionContext context)
        throws Throwable {
      if (Boolean.getBoolean("examples.unsynchronized")) {
        assertThatThrownBy(test::proceed, "the unsynchronized twin")
            .isInstanceOf(AssertionError.class);
      } else {
        test.proceed();
      }
    }
  }
}
