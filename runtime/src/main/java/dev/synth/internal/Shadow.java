package dev.synth.internal;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.lang.reflect.Array;
import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/**
 * The state that the agent's {@code check} option tests invariants on: the object's real fields,
 * and where its threads are. It takes nothing from the copies and counters that guards read.
 *
 * <p>Unrelated steps run side by side, so the object may be in the middle of one. A step therefore
 * claims its fields before its code runs, and the shadow keeps their old values until that step
 * ends. Each move is reported while its locks are held. So the shadow goes through the states of
 * one serial order of the steps, and shows no state that the proof left out. Its own lock orders
 * each step's writes before later reads of them, and is the last that any thread takes.
 */
public final class Shadow {
  /** The system property by which the agent's option reaches monitors, in any class loader. */
  public static final String PROPERTY = "dev.synth.check";

  private static final int MOST_SHOWN = 32;

  /** A shared field, or a local of each of a method's threads. */
  private static final class Variable {
    final String name;
    long[] values = {};
    @Nullable VarHandle field;
    @Nullable Thread writer;
    @Nullable Object locals;
    int routine = -1;

    Variable(String name) {
      this.name = name;
    }
  }

  private final Monitor monitor;
  private final List<Variable> variables = new ArrayList<>();
  private final int[][] regions;

  /** By routine: how many threads are at each position, and the position of each numbered one. */
  private final int[][] occupancy;

  private final int[][] positions;
  private @Nullable Thread culprit;
  private @Nullable AssertionError violation;

  /**
   * @param lookup the monitor's own, which may open the fields of a class in its module
   * @param routines a table with each routine's numbers of threads and of positions
   * @param regions a table with each region's routine, and then its positions
   */
  public Shadow(
      Monitor monitor,
      MethodHandles.Lookup lookup,
      String routines,
      String regions,
      String... fields) {
    this.monitor = monitor;
    this.regions = Tables.rows(regions);
    int[][] sizes = Tables.rows(routines);
    occupancy = new int[sizes.length][];
    positions = new int[sizes.length][];
    for (int routine = 0; routine < sizes.length; routine++) {
      positions[routine] = new int[sizes[routine][0]];
      occupancy[routine] = new int[sizes[routine][1]];
      occupancy[routine][0] = sizes[routine][0];
    }
    for (String name : fields) {
      Variable variable = new Variable(name);
      variable.field = open(lookup, name);
      variables.add(variable);
    }
    readFields();
  }

  /** The object may be of a subclass. The class that is meant is the one that holds the monitor. */
  private VarHandle open(MethodHandles.Lookup lookup, String name) {
    try {
      for (Class<?> type = monitor.owner.getClass(); type != null; type = type.getSuperclass()) {
        for (Field field : type.getDeclaredFields()) {
          if (field.isSynthetic() && field.getType() == lookup.lookupClass()) {
            return MethodHandles.privateLookupIn(type, lookup)
                .unreflectVarHandle(type.getDeclaredField(name));
          }
        }
      }
      throw new NoSuchFieldException(name);
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("the agent's check option cannot read the field " + name, e);
    }
  }

  /** Adds a local as the next variable. Each thread writes only its own element of the array. */
  public synchronized void follow(String name, int routine, Object locals) {
    Variable variable = new Variable(name);
    variable.values = numbers(locals);
    variable.locals = locals;
    variable.routine = routine;
    variables.add(variable);
  }

  /** Notes that the calling thread is about to run a step's code, which may write some fields. */
  public synchronized void claim(int... fields) {
    for (int field : fields) {
      variables.get(field).writer = Thread.currentThread();
    }
  }

  /**
   * Notes a move of the calling thread, which ends its claims.
   *
   * @param who the thread's number, or for a call of an operation the position that it leaves
   */
  public synchronized void move(int routine, int who, int position) {
    boolean isNumbered = positions[routine].length > 0;
    occupancy[routine][isNumbered ? positions[routine][who] : who]--;
    occupancy[routine][position]++;
    if (isNumbered) {
      positions[routine][who] = position;
    }
    for (Variable variable : variables) {
      if (Thread.currentThread().equals(variable.writer)) {
        variable.writer = null;
      } else if (variable.routine == routine) {
        variable.values[who] = number(Array.get(variable.locals, who));
      }
    }
    readFields();
  }

  /**
   * Notes a step, and tests the invariants. If one is false the monitor breaks, and the caller must
   * go on to {@link #throwIfViolated}. A monitor that an exception has broken promises nothing.
   */
  public synchronized boolean violates(int routine, int who, int position) {
    move(routine, who, position);
    String spec = monitor.isIntact() ? monitor.violatedSpec() : null;
    if (spec != null) {
      culprit = Thread.currentThread();
      violation = new AssertionError(describe(spec));
      monitor.breakDown(violation);
    }
    return spec != null;
  }

  /** Throws if the calling thread's step has just left an invariant false. */
  public synchronized void throwIfViolated() {
    if (violation != null && Thread.currentThread().equals(culprit)) {
      culprit = null;
      throw violation;
    }
  }

  /** A scalar, an element or a thread's local. Out of bounds it is 0, as in the model. */
  public long value(int variable, long index) {
    return Values.element(variables.get(variable).values, index);
  }

  public int count(int region) {
    int count = 0;
    for (int index = 1; index < regions[region].length; index++) {
      count += occupancy[regions[region][0]][regions[region][index]];
    }
    return count;
  }

  public boolean isIn(int region, long thread) {
    int[] row = regions[region];
    int[] threads = positions[row[0]];
    return 0 <= thread
        && thread < threads.length
        && Arrays.binarySearch(row, 1, row.length, threads[(int) thread]) >= 0;
  }

  private void readFields() {
    for (Variable variable : variables) {
      if (variable.field != null && variable.writer == null) {
        variable.values = numbers(variable.field.get(monitor.owner));
      }
    }
  }

  private static long[] numbers(@Nullable Object value) {
    if (value == null || !value.getClass().isArray()) {
      return new long[] {number(value)};
    }
    long[] numbers = new long[Array.getLength(value)];
    for (int index = 0; index < numbers.length; index++) {
      numbers[index] = number(Array.get(value, index));
    }
    return numbers;
  }

  private static long number(@Nullable Object value) {
    if (value instanceof Number number) {
      return number.longValue();
    } else if (value instanceof Boolean truth) {
      return truth ? 1 : 0;
    } else if (value instanceof Character character) {
      return character;
    }
    return value instanceof Enum<?> constant ? Values.ordinal(constant, "") : -1;
  }

  private String describe(String spec) {
    StringJoiner state = new StringJoiner(", ", ", with ", "").setEmptyValue("");
    for (Variable variable : variables) {
      long[] values = variable.values;
      if (values.length <= MOST_SHOWN) {
        state.add(
            variable.name + " = " + (values.length == 1 ? values[0] : Arrays.toString(values)));
      }
    }
    return "this step of "
        + monitor.owner.getClass().getName()
        + " leaves the spec `"
        + spec
        + "` false"
        + state
        + ". Either something outside its steps, such as reflection, wrote a @Shared field, or"
        + " Synth has a bug";
  }
}
