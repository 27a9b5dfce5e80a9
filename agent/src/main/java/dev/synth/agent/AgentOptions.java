package dev.synth.agent;

import dev.synth.Granularity;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * What follows {@code -javaagent:synth.jar=}.
 *
 * @param granularity null to leave it to each class
 * @param isChecked whether to assert the specs' invariants after every step
 */
record AgentOptions(@Nullable Granularity granularity, boolean isChecked) {
  private static final String CHOICES =
      """
      Separate options with commas, as in -javaagent:synth.jar=granularity=fine,check
        granularity=auto     lock every class in the fastest way
        granularity=coarse   lock every class with one lock
        granularity=fine     lock every class with a lock for each variable
        check                assert the specs' invariants after every step\
      """;

  /**
   * Reads the options.
   *
   * @throws IllegalArgumentException with a message that lists the right ones
   */
  static AgentOptions parse(@Nullable String text) {
    Granularity granularity = null;
    boolean isChecked = false;
    for (String option : text == null ? new String[0] : text.split(",", 0)) {
      Granularity named = granularity(option.strip());
      if (named != null && granularity != null && named != granularity) {
        throw wrong("the agent options name two granularities");
      } else if (named != null) {
        granularity = named;
      } else if (option.strip().equals("check")) {
        isChecked = true;
      } else if (!option.isBlank()) {
        throw wrong("unknown agent option '" + option + "'");
      }
    }
    return new AgentOptions(granularity, isChecked);
  }

  private static @Nullable Granularity granularity(String option) {
    for (Granularity granularity : Granularity.values()) {
      if (option.equals("granularity=".concat(granularity.name().toLowerCase(Locale.ROOT)))) {
        return granularity;
      }
    }
    return null;
  }

  private static IllegalArgumentException wrong(String what) {
    return new IllegalArgumentException(what + ". " + CHOICES);
  }
}
