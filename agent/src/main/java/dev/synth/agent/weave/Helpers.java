package dev.synth.agent.weave;

import dev.synth.agent.code.Listing;
import dev.synth.agent.code.Survey;
import dev.synth.agent.format.Mark;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The methods that run within their caller's step or read, by signature.
 *
 * @param permits for each restricted one, the hook that must come before a call
 */
record Helpers(Set<String> all, Set<String> writers, Map<String, String> permits) {
  static Helpers of(Survey survey) {
    Set<String> all = new HashSet<>();
    Map<String, String> permits = new HashMap<>();
    for (Listing method : survey.methods()) {
      Mark restricted = method.mark(Mark.Kind.RESTRICTED);
      if (restricted != null) {
        permits.put(method.signature(), restricted.partner());
      }
      if (method.has(Mark.Kind.HELPER)) {
        all.add(method.signature());
      }
    }
    return new Helpers(all, survey.writers(all), permits);
  }

  boolean contains(String signature) {
    return all.contains(signature);
  }

  @Nullable String permit(String signature) {
    return permits.get(signature);
  }
}
