package dev.synth.prelink;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.objectweb.asm.Type;
import org.objectweb.asm.commons.Method;

/** Chooses the class that a lambda shares with others. */
final class LambdaGroups {
  /** Keeps a group's switch far below the size at which the JVM stops compiling a method. */
  private static final int MOST_LAMBDAS = 100;

  private record Key(String folder, Type functional, Method method) {}

  private final Set<String> taken;
  private final Map<Key, LambdaGroup> open = new HashMap<>();
  private final List<LambdaGroup> all = new ArrayList<>();

  /**
   * @param entries the names of the files in the jar
   */
  LambdaGroups(Set<String> entries) {
    taken = new HashSet<>(entries);
  }

  LambdaGroup of(String host, Lambda lambda) {
    Key key =
        new Key(host.substring(0, host.lastIndexOf('/') + 1), lambda.functional(), lambda.method());
    LambdaGroup group = open.get(key);
    if (group == null || group.size() == MOST_LAMBDAS) {
      group = new LambdaGroup(freshName(key.folder()), key.functional(), key.method());
      open.put(key, group);
      all.add(group);
    }
    return group;
  }

  List<LambdaGroup> all() {
    return all;
  }

  private String freshName(String folder) {
    for (int number = 1; ; number++) {
      String name = folder + "Lambdas$$" + number;
      if (taken.add(name + ".class")) {
        return name;
      }
    }
  }
}
