package dev.synth.processor.pipeline;

import dev.synth.processor.diagnostic.Budget;
import dev.synth.processor.diagnostic.LimitExceeded;
import dev.synth.processor.diagnostic.Position;
import dev.synth.processor.diagnostic.Problem;
import dev.synth.processor.diagnostic.Refusal;
import dev.synth.processor.diagnostic.Tag;
import dev.synth.processor.model.flow.Method;
import dev.synth.processor.model.flow.UserClass;
import dev.synth.processor.model.logic.Requirement;
import dev.synth.processor.model.regions.GuardedRegions;
import dev.synth.processor.read.lowering.Lowering;
import dev.synth.processor.read.spec.Specs;
import dev.synth.processor.report.Report;
import dev.synth.processor.write.codegen.MonitorGenerator;
import dev.synth.processor.write.codegen.MonitorSource;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Consumer;

/** All the stages for one class. */
public final class Pipeline {
  /** Terms and formulas are walked by recursion, and inlined loops make them deep. */
  private static final long STACK_BYTES = 512L << 20;

  /** Every stage lists the threads before it can report to the budget. */
  private static final int MOST_THREADS = 10_000;

  /**
   * What the stages made of a class.
   *
   * @param report is put into words only if {@code -Asynth.report} asks
   */
  public record Result(
      GuardedRegions regions, MonitorSource monitor, List<Problem> warnings, Report report) {}

  private static final int REPORT_SECONDS = 5;

  private final UserClass owner;
  private final Budget budget;
  private final SpecCalls calls;

  private Pipeline(UserClass owner, Options options) {
    this.owner = owner;
    budget = new Budget(options.maxStates(), options.timeout());
    calls = new SpecCalls(owner);
  }

  /** As {@link #run(UserClass, Options, Consumer)}, saying nothing on the way. */
  public static Result run(UserClass owner, Options options) {
    return run(owner, options, message -> {});
  }

  /**
   * Synthesizes, checks and generates a class's monitor.
   *
   * @param progress is told, every few seconds, what a long synthesis is doing
   * @throws Refusal for anything that goes wrong, our own faults included
   */
  public static Result run(UserClass owner, Options options, Consumer<String> progress) {
    Pipeline pipeline = new Pipeline(owner, options);
    FutureTask<Result> task = new FutureTask<>(pipeline::run);
    Thread worker = new Thread(null, task, "synth", STACK_BYTES);
    worker.setDaemon(true);
    worker.start();
    try {
      for (int seconds = REPORT_SECONDS; ; seconds += REPORT_SECONDS) {
        try {
          return task.get(REPORT_SECONDS, TimeUnit.SECONDS);
        } catch (TimeoutException stillWorking) {
          progress.accept(
              "[synth] " + owner.simpleName() + ", " + seconds + " s: " + pipeline.budget.status());
        }
      }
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
    long threads = owner.methods().stream().mapToLong(Method::threads).sum();
    if (threads > MOST_THREADS) {
      throw new Refusal(
          Tag.LIMIT,
          owner.position(),
          "the class has "
              + threads
              + " threads, and the limit is "
              + MOST_THREADS
              + "; use fewer, or make the method an @Operation");
    }
    List<Requirement> specs = resolveSpecs();
    Solved solved = new Methods(owner, specs, calls, budget).solve();
    budget.status().begin("generating the monitor", "");
    MonitorSource monitor = MonitorGenerator.generate(owner, specs, solved.regions());
    Report report = new Report(owner, specs, solved.regions(), solved.method(), monitor.locks());
    return new Result(solved.regions(), monitor, solved.warnings(), report);
  }

  private List<Requirement> resolveSpecs() {
    List<Problem> problems = new ArrayList<>(Lowering.problems(owner));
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
}
