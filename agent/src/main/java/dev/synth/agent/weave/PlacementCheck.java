package dev.synth.agent.weave;

import dev.synth.agent.code.Access;
import dev.synth.agent.code.Edge;
import dev.synth.agent.code.Instruction;
import dev.synth.agent.code.Listing;
import dev.synth.agent.code.Survey;
import dev.synth.agent.format.Mark;
import dev.synth.agent.format.UnweavableException.Fault;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * Follows every path through a method, exceptional ones too, and checks that its marks come in a
 * legal order and that each shared access lies between the right ones. It trusts nothing that the
 * processor worked out.
 */
final class PlacementCheck {
  /** Where a call stands with its monitor. */
  private enum Phase {
    OUTSIDE("outside any step or read"),
    READING("within a read"),
    LOCKED("within a locked call"),
    HELPING("within a helper"),
    BETWEEN("between steps"),
    STEPPING("within a step"),
    ATOMIC("within an atomic operation"),
    TESTING("within a condition"),
    UNWINDING("after an exception has cut a step short"),
    FINISHED("after the method has finished"),
    CONSTRUCTING("before the monitor exists"),
    CONSTRUCTED("after the monitor is created");

    private final String description;

    Phase(String description) {
      this.description = description;
    }
  }

  /** A phase, with the hook that must end it. */
  private record State(Phase phase, String end) {
    State(Phase phase) {
      this(phase, "");
    }
  }

  private record Visit(int index, State state) {}

  private final Listing method;
  private final Helpers helpers;
  private final List<Fault> faults = new ArrayList<>();

  /** As text, because linking a record's {@code hashCode} would slow the start of every program. */
  private final Set<String> seen = new HashSet<>();

  private final Deque<Visit> pending = new ArrayDeque<>();

  private PlacementCheck(Listing method, Helpers helpers) {
    this.method = method;
    this.helpers = helpers;
  }

  static List<Fault> faults(Listing method, Helpers helpers) {
    PlacementCheck check = new PlacementCheck(method, helpers);
    if (method.size() > 0) {
      check.reach(0, new State(method.isConstructor() ? Phase.CONSTRUCTING : Phase.OUTSIDE));
    }
    while (!check.pending.isEmpty()) {
      Visit visit = check.pending.pop();
      check.visit(visit.index(), visit.state());
    }
    return check.faults;
  }

  private void reach(int index, State state) {
    if (seen.add(index + state.phase().name() + state.end())) {
      pending.push(new Visit(index, state));
    }
  }

  private void visit(int index, State state) {
    Instruction instruction = method.at(index);
    Mark mark = instruction.mark();
    State next = state;
    if (mark != null) {
      if (!allows(state, mark)) {
        complain(index, "the '" + mark.kind() + "' mark comes " + state.phase().description);
        return;
      }
      if (mark.kind() == Mark.Kind.BIND && !helpers.conditions().contains(mark.condition())) {
        complain(index, "the 'bind' mark names " + mark.condition() + ", which is no condition");
      }
      next = after(state, mark);
    } else if (instruction.does(Access.Kind.DELEGATE)) {
      next = new State(Phase.CONSTRUCTED);
    } else if (instruction.isReturn() && !mayReturn(state.phase())) {
      complain(index, "the method returns " + state.phase().description);
    } else if (instruction.access() != null) {
      checkAccess(index, instruction.access(), state.phase());
    }
    for (Edge edge : method.edges(index)) {
      reach(edge.to(), next);
    }
    if (mayThrow(instruction, state.phase())) {
      for (int handler : instruction.handlers()) {
        reach(handler, caught(state));
      }
    }
  }

  private boolean allows(State state, Mark mark) {
    Phase phase = state.phase();
    if (method.isStatic()) {
      return mark.kind() == Mark.Kind.RANGE;
    }
    return switch (mark.kind()) {
      case RANGE, MODELLED -> true;
      case CREATE -> phase == Phase.CONSTRUCTING;
      case ARRIVE, LOCKED, RESTRICTED -> phase == Phase.OUTSIDE;
      case OPERATION -> phase == Phase.OUTSIDE && method.has(Mark.Kind.ARRIVE);
      case CONDITION -> phase == Phase.OUTSIDE && method.isPrivate();
      case BIND -> phase == Phase.BETWEEN;
      case ATOMIC -> phase == Phase.BETWEEN && method.has(Mark.Kind.OPERATION);
      case READ -> phase == Phase.OUTSIDE && !method.has(Mark.Kind.ARRIVE);
      case HELPER ->
          phase == Phase.OUTSIDE && (method.isPrivate() || method.has(Mark.Kind.RESTRICTED));
      case POINT, BEGIN, FINISHED -> phase == Phase.BETWEEN;
      case LAND -> phase == Phase.BETWEEN || phase == Phase.UNWINDING;
      case END ->
          (phase == Phase.STEPPING || phase == Phase.ATOMIC) && state.end().equals(mark.hook());
      case RELEASE -> phase == Phase.READING && state.end().equals(mark.hook());
    };
  }

  private static State after(State state, Mark mark) {
    return switch (mark.kind()) {
      case RANGE, MODELLED, RESTRICTED, POINT, OPERATION, BIND -> state;
      case ATOMIC -> new State(Phase.ATOMIC, mark.partner());
      case CONDITION -> new State(Phase.TESTING);
      case CREATE -> new State(Phase.CONSTRUCTED);
      case ARRIVE, END, LAND -> new State(Phase.BETWEEN);
      case BEGIN -> new State(Phase.STEPPING, mark.partner());
      case FINISHED -> new State(Phase.FINISHED);
      case READ -> new State(Phase.READING, mark.partner());
      case RELEASE -> new State(Phase.OUTSIDE);
      case LOCKED -> new State(Phase.LOCKED);
      case HELPER -> new State(Phase.HELPING);
    };
  }

  /** Weaving makes every handler release an open read, but only a landing ends a step. */
  private static State caught(State state) {
    return switch (state.phase()) {
      case STEPPING -> new State(Phase.UNWINDING);
      case READING -> new State(Phase.OUTSIDE);
      default -> state;
    };
  }

  private static boolean mayThrow(Instruction instruction, Phase phase) {
    Mark mark = instruction.mark();
    if (mark != null) {
      return mark.kind() != Mark.Kind.LAND && mark.kind() != Mark.Kind.END;
    }
    // On the way to a landing there are only moves of values, and perhaps a coverage probe.
    return phase != Phase.UNWINDING || instruction.isThrow() || instruction.isCall();
  }

  private boolean mayReturn(Phase phase) {
    return switch (phase) {
      case OUTSIDE -> !method.has(Mark.Kind.ARRIVE);
      case LOCKED, HELPING, TESTING, FINISHED, CONSTRUCTED -> true;
      default -> false;
    };
  }

  private void checkAccess(int index, Access access, Phase phase) {
    if (access.kind() == Access.Kind.CALL
        && helpers.entries().contains(access.member())
        && mayAccess(phase, false)) {
      complain(
          index,
          access.name()
              + " may have to wait, but is called "
              + phase.description
              + ". Call it in a statement of its own, outside atomic code");
    }
    boolean callsHelper = access.kind() == Access.Kind.CALL && helpers.contains(access.member());
    boolean isRestricted = callsHelper && helpers.permit(access.member()) != null;
    // A bridge gets no permit, so the helper turns its callers away.
    if ((!access.isDirect() && !callsHelper) || (isRestricted && method.isBridge())) {
      return;
    }
    boolean writes = Survey.writes(method.at(index), helpers.writers());
    String name = access.name();
    if (phase == Phase.CONSTRUCTING || phase == Phase.CONSTRUCTED) {
      if (isRestricted) {
        complain(index, "a constructor can call " + name + " only if that is private. Make it so");
      } else if (writes && phase == Phase.CONSTRUCTED) {
        complain(
            index,
            name
                + " changes shared state after the monitor is created. Set shared fields in the"
                + " constructor that this(...) leads to");
      }
    } else if (access.kind() == Access.Kind.FILL) {
      complain(index, "only a constructor can set all of " + name + ". Set its elements in turn");
    } else if (!mayAccess(phase, writes)) {
      complain(
          index,
          name
              + (writes ? " changes" : " reads")
              + " shared state "
              + phase.description
              + ". Move this to a thread method or atomic code");
    }
  }

  private static boolean mayAccess(Phase phase, boolean writes) {
    return switch (phase) {
      case STEPPING, ATOMIC, HELPING -> true;
      case READING, LOCKED, TESTING -> !writes;
      default -> false;
    };
  }

  private void complain(int index, String message) {
    faults.add(method.fault(index, message));
  }
}
