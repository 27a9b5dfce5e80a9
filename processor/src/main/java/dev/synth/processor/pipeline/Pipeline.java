package dev.synth.processor.pipeline;

import dev.synth.Observe;
import dev.synth.processor.codegen.MonitorGenerator;
import dev.synth.processor.codegen.MonitorSource;
import dev.synth.processor.diagnostic.Budget;
import dev.synth.processor.diagnostic.LimitExceeded;
import dev.synth.processor.diagnostic.Position;
import dev.synth.processor.diagnostic.Problem;
import dev.synth.processor.diagnostic.Refusal;
import dev.synth.processor.diagnostic.Tag;
import dev.synth.processor.flow.Method;
import dev.synth.processor.flow.UserClass;
import dev.synth.processor.guards.Decomposition;
import dev.synth.processor.guards.GuardedRegions;
import dev.synth.processor.logic.Requirement;
import dev.synth.processor.lowering.Lowering;
import dev.synth.processor.report.Explanation;
import dev.synth.processor.report.Report;
import dev.synth.processor.spec.Specs;
import dev.synth.processor.synthesis.Controller;
import dev.synth.processor.synthesis.Synthesizer;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.function.Supplier;

/** All the stages for one class. */
public final class Pipeline {
  /** Terms and formulas are walked by recursion, and inlined loops make them deep. */
  private static final long STACK_BYTES = 512L << 20;

  /**
   * What the stages made of a class.
   *
   * @param report the text for {@code -Asynth.report}
   */
  public record Result(
      GuardedRegions regions,
      MonitorSource monitor,
      List<Problem> warnings,
      Supplier<String> report) {}

  private final UserClass owner;
  private final Budget budget;
  private final SpecCalls calls;

  private Pipeline(UserClass owner, Options options) {
    this.owner = owner;
    budget = new Budget(options.maxStates(), options.timeout());
    calls = new SpecCalls(owner);
  }

  /**
   * Synthesizes, checks and generates a class's monitor.
   *
   * @throws Refusal for anything that goes wrong, our own faults included
   */
  public static Result run(UserClass owner, Options options) {
    FutureTask<Result> task = new FutureTask<>(new Pipeline(owner, options)::run);
    Thread worker = new Thread(null, task, "synth", STACK_BYTES);
    worker.setDaemon(true);
    worker.start();
    try {
      return task.get();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new Refusal(Tag.LIMIT, owner.position(), "the compiler was interrupted");
    } catch (ExecutionException e) {
      throw refusal(owner.position(), Objects.requireNonNull(e.getCause()));
    }
  }

  private static Refusal refusal(Position position, Throwable failure) {
    if (failure instanceof Refusal refusal) {
      return refusal;
    } else if (failure instanceof LimitExceeded) {
      return new Refusal(Tag.LIMIT, position, String.valueOf(failure.getMessage()));
    } else if (failure instanceof OutOfMemoryError) {
      return refusal(position, Budget.outOfMemory());
    } else if (failure instanceof StackOverflowError) {
      return new Refusal(
          Tag.LIMIT, position, "a helper's inlined code nests too deeply; shorten its loops");
    }
    return new Refusal(List.of(Problem.internal(position, failure)));
  }

  private Result run() {
    List<Requirement> specs = resolveSpecs();
    Modelling.Attempt model = new Modelling(owner, specs, budget).solve();
    calls.requireFollowed(model.space(), specs, budget);
    if (model.controller().isEmpty()) {
      throw new Refusal(
          List.of(
              Explanation.of(
                  owner, model.space(), model.synthesizer().explain(specs), model.omitted())));
    }
    Controller controller =
        owner.observe() == Observe.ALL ? model.controller().get() : limit(model, specs);
    GuardedRegions regions = Decomposition.decompose(controller, specs, owner.observe(), budget);
    List<Problem> warnings = check(regions, specs);
    Report report = new Report(owner, specs, regions, controller.states().size(), model.omitted());
    return new Result(regions, MonitorGenerator.generate(owner, regions), warnings, report::text);
  }

  private List<Requirement> resolveSpecs() {
    List<Problem> problems = new ArrayList<>(Lowering.problems(owner));
    for (Method operation : owner.methods(Method.Role.OPERATION)) {
      problems.add(
          Problem.error(
              Tag.UNSUPPORTED,
              operation.position(),
              "@Operation is not supported yet; make "
                  + operation.name()
                  + " a @ThreadMethod, with the number of its threads as the count"));
    }
    for (Method helper : owner.methods(Method.Role.ATOMIC)) {
      if (helper.when() != null) {
        problems.add(
            Problem.error(
                Tag.UNSUPPORTED,
                helper.when().position(),
                "@When is not supported yet; say what must hold in a @Spec"));
      }
    }
    try {
      List<Requirement> specs = Specs.resolve(owner, calls);
      if (problems.isEmpty()) {
        return specs;
      }
    } catch (Refusal refusal) {
      problems.addAll(refusal.problems());
    }
    throw new Refusal(problems);
  }

  private Controller limit(Modelling.Attempt model, List<Requirement> specs) {
    Synthesizer.Limited limited = model.synthesizer().synthesizeLimited(specs);
    if (limited.controller().isPresent()) {
      return limited.controller().get();
    }
    GuardedRegions unlimited =
        Decomposition.decompose(model.controller().orElseThrow(), specs, Observe.ALL, budget);
    throw new Refusal(
        List.of(Explanation.unobservable(owner, specs, unlimited, limited.wasExhaustive())));
  }

  private List<Problem> check(GuardedRegions regions, List<Requirement> specs) {
    return List.of();
  }
}
