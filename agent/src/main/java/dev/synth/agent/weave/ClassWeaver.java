package dev.synth.agent.weave;

import dev.synth.Granularity;
import dev.synth.agent.code.Listing;
import dev.synth.agent.code.SharedState;
import dev.synth.agent.code.Survey;
import dev.synth.agent.format.StoredPlan;
import dev.synth.agent.format.Tripwire;
import dev.synth.agent.format.UnweavableException;
import dev.synth.agent.format.UnweavableException.Fault;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.tree.ClassNode;

/** Checks and weaves the tree of a marked class, in place. */
final class ClassWeaver {
  private ClassWeaver() {}

  static void weave(ClassNode type, @Nullable Granularity override) {
    StoredPlan plan = StoredPlan.read(type);
    MonitorLink link = new MonitorLink(type, plan);
    for (String field : plan.shared()) {
      // Fails on a renamed field, whose accesses would otherwise go unnoticed.
      link.descriptorOf(field);
    }
    Tripwire.remove(type);
    Survey survey = Survey.ofTree(type, new SharedState(type.name, plan.shared()));
    Helpers helpers = Helpers.of(survey);
    List<Fault> faults = survey.faultsGiven(helpers.all());
    for (Listing method : survey.methods()) {
      faults.addAll(PlacementCheck.faults(method, helpers));
    }
    if (!faults.isEmpty()) {
      throw new UnweavableException(faults);
    }
    for (int i = 0; i < survey.methods().size(); i++) {
      new MethodWeaver(type.methods.get(i), survey.methods().get(i), link, helpers).weave();
    }
    link.addMembers(survey.methods(), override);
  }
}
