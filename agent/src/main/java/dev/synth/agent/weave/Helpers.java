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
 * @param conditions those that the monitor may be given to call
 * @param entries the methods that arrive, which are no helpers and may wait
 */
record Helpers(
    Set<String> all,
    Set<String> writers,
    Map<String, String> permits,
    Set<String> conditions,
    Set<String> entries) {
  static Helpers of(Survey survey) {
    Set<String> all = new HashSet<>();
    Map<String, String> permits = new HashMap<>();
    Set<String> conditions = new HashSet<>();
    Set<String> entries = new HashSet<>();
    for (Listing method : survey.methods()) {
      Mark restricted = method.mark(Mark.Kind.RESTRICTED);
      if (restricted != null) {
        permits.put(method.signature(), restricted.partner());
      }
      if (method.has(Mark.Kind.CONDITION)) {
        conditions.add(method.signature());
      }
      if (method.has(Mark.Kind.ARRIVE)) {
        entries.add(method.signature());
      }
      if (method.has(Mark.Kind.HELPER) || method.has(Mark.Kind.CONDITION)) {
        all.add(method.signature());
      }
    }
    return new Helpers(all, survey.writers(all), permits, conditions, entries);
  }

  boolean contains(String signature) {
    return all.contains(signature);
  }

  @Nullable String permit(String signature) {
    return permits.get(signature);
  }
}
