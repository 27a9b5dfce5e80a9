package dev.synth.agent;

import dev.synth.agent.code.Access;
import dev.synth.agent.code.Bytecode;
import dev.synth.agent.code.Edge;
import dev.synth.agent.code.Instruction;
import dev.synth.agent.code.Listing;
import dev.synth.agent.code.SharedState;
import dev.synth.agent.code.Survey;
import dev.synth.agent.format.Mark.Kind;
import dev.synth.agent.format.StoredPlan;
import dev.synth.agent.mark.Insertion;
import dev.synth.agent.mark.MarkWriter;
import dev.synth.agent.mark.Placement;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.lang.reflect.InvocationTargetException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.objectweb.asm.tree.ClassNode;

/** Marks, changes and runs the {@code Account} fixture. */
final class MarkedAccount {
  static final String NAME = "dev/synth/fixture/Account";
  static final List<String> FIELDS = List.of("balance", "history");

  private MarkedAccount() {}

  static byte[] compiled(String name) {
    try (InputStream in = MarkedAccount.class.getResourceAsStream("/" + name + ".class")) {
      return in.readAllBytes();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static byte[] marked() {
    return marked(NAME + "Monitor", "first");
  }

  static byte[] marked(String monitor, String fingerprint) {
    Map<String, Placement> placements = new HashMap<>();
    for (Listing method : Survey.of(compiled(NAME), new SharedState(NAME, FIELDS)).methods()) {
      placements.put(method.signature(), place(method));
    }
    List<String> stores = List.of("storeBalance", "storeHistory");
    return MarkWriter.write(
        compiled(NAME),
        new StoredPlan(monitor, fingerprint, FIELDS, FIELDS, stores, List.of()),
        placements);
  }

  static byte[] changed(byte[] classFile, Consumer<ClassNode> change) {
    ClassNode type = Bytecode.parse(classFile);
    change.accept(type);
    return Bytecode.write(type);
  }

  /** A loader with this as its {@code Account}, and its own copies of the subclasses. */
  static ClassLoader loader(byte[] account) {
    return new ClassLoader(MarkedAccount.class.getClassLoader()) {
      @Override
      protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
        String path = name.replace('.', '/');
        if (!path.equals(NAME) && !path.startsWith(NAME + "$")) {
          return super.loadClass(name, resolve);
        }
        byte[] bytes = path.equals(NAME) ? account : compiled(path);
        Class<?> loaded = findLoadedClass(name);
        return loaded != null ? loaded : defineClass(name, bytes, 0, bytes.length);
      }
    };
  }

  static Object construct(byte[] account, String nested) throws Throwable {
    try {
      return loader(account)
          .loadClass(NAME.replace('/', '.') + nested)
          .getConstructor()
          .newInstance();
    } catch (InvocationTargetException e) {
      throw e.getCause();
    }
  }

  static Object call(Object account, String method, Object... arguments) throws Throwable {
    Class<?>[] types = new Class<?>[arguments.length];
    Arrays.fill(types, int.class);
    try {
      return account.getClass().getMethod(method, types).invoke(account, arguments);
    } catch (InvocationTargetException e) {
      throw e.getCause();
    }
  }

  private static Placement place(Listing method) {
    Placement placement = new Placement();
    switch (method.name()) {
      case "<init>" -> placement.addBefore(method.size() - 1, Insertion.of(Kind.CREATE));
      case "deposit", "retry", "close" -> placeStep(method, placement);
      case "share", "shareOrZero" ->
          placeSpan(
              method,
              Insertion.of(Kind.READ, "read", "release"),
              Insertion.of(Kind.RELEASE, "release"),
              placement);
      case "past" -> {
        Insertion range = Insertion.of(Kind.RANGE, "index", "0", "5");
        placement.atEntry(range.with(List.of(new Insertion.Local("I", 1))));
        placement.atEntry(Insertion.of(Kind.LOCKED, "read", "release"));
      }
      case "archive" -> {
        placement.atEntry(Insertion.of(Kind.RESTRICTED, "admit", "permit"));
        placement.atEntry(Insertion.of(Kind.HELPER));
      }
      case "reset" -> placement.atEntry(Insertion.of(Kind.HELPER));
      default -> placement.atEntry(Insertion.of(Kind.MODELLED));
    }
    return placement;
  }

  private static void placeStep(Listing method, Placement placement) {
    placement.atEntry(Insertion.of(Kind.ARRIVE, "arrive", "escape"));
    placeSpan(
        method, Insertion.of(Kind.BEGIN, "begin", "end"), Insertion.of(Kind.END, "end"), placement);
    Insertion.Operand thrown = new Insertion.Stored("Ljava/lang/Throwable;");
    for (int handler : where(method, Instruction::isStore)) {
      placement.addBefore(handler, Insertion.of(Kind.LAND, "land").with(List.of(thrown)));
    }
    placement.addBefore(method.size() - 1, Insertion.of(Kind.FINISHED));
  }

  private static void placeSpan(Listing method, Insertion begin, Insertion end, Placement marks) {
    int[] accesses =
        where(method, one -> one.does(Access.Kind.CALL) || FIELDS.contains(one.name()));
    int last = accesses[accesses.length - 1];
    marks.addBefore(accesses[0], begin);
    marks.addAlong(new Edge(last, Edge.FALL_THROUGH, last + 1), end);
  }

  private static int[] where(Listing method, Predicate<Instruction> test) {
    return IntStream.range(0, method.size()).filter(i -> test.test(method.at(i))).toArray();
  }
}
