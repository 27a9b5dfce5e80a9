import dev.synth.*;

// The class behind the message on the page of errors, which cites its lines.
@Synthesize
@Spec("AG (done(add) && done(twice) -> x == 0)")
class AddAndDouble {
  @Shared
  @Range(min = 0, max = 4)
  private int x;

  AddAndDouble(int first) {
    x = first;
  }

  @ThreadMethod void add() {
    x = (x + 1) % 5;
  }

  @ThreadMethod
  void twice() {
    x = 2 * x % 5;
  }
}
