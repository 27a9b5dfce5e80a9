import dev.synth.*;
import java.time.Duration;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeoutException;

/** Prints the innermost frame of this class in what each call throws. */
@Synthesize
@Spec("AG stock >= 0")
class Traces {
  @Shared private int stock;
  @Shared @Range(min = 0, max = 3) private int level;

  @Operation
  Object opaque() {
    level = 1;
    return Integer.parseInt("opaque");
  }

  @Operation
  @Atomic
  Object atomic() {
    level = 2;
    return Integer.parseInt("atomic");
  }

  @Operation
  Object outOfRange() {
    String text = "7";
    level = Integer.parseInt(text);
    return text;
  }

  @Operation
  Object interrupted() throws InterruptedException {
    Thread.currentThread().interrupt();
    stock -= 1;
    return null;
  }

  @Operation
  @Atomic
  Object timedOut(@Timeout Duration patience) throws TimeoutException {
    stock -= 2;
    return null;
  }

  @Operation
  @When("Integer.parseInt(text) > 0")
  Object condition(String text) {
    return text;
  }

  @Operation
  Object argument(@Range(min = 1, max = 2) int amount) {
    return stock += amount;
  }

  public static void main(String[] args) {
    show(() -> new Traces().opaque());
    show(() -> new Traces().atomic());
    show(() -> new Traces().outOfRange());
    show(() -> new Traces().interrupted());
    show(() -> new Traces().timedOut(Duration.ZERO));
    show(() -> new Traces().condition(""));
    show(() -> new Traces().argument(0));
  }

  private static void show(Callable<?> call) {
    try {
      call.call();
    } catch (Exception e) {
      for (StackTraceElement frame : e.getStackTrace()) {
        if (frame.getClassName().equals("Traces") && frame.getLineNumber() > 0) {
          System.out.println(e.getClass().getSimpleName() + " " + frame.getLineNumber());
          return;
        }
      }
    }
  }
}
