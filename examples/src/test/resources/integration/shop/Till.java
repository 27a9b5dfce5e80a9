package shop;

import dev.synth.*;

@Synthesize
@Spec("AG (serve[0]@sale -> turn == 0) && AG (serve[1]@sale -> turn == 1)")
public class Till {
  @Shared @Range(min = 0, max = 1) private int turn;

  @ThreadMethod(count = 2)
  public void serve(@Id int clerk, Runnable work) {
    for (int i = 0; i < 2; i++) {
      try {
        sale: {
          work.run();
        }
      } finally {
        if (turn == clerk) {
          turn = 1 - clerk;
        }
      }
    }
  }
}
