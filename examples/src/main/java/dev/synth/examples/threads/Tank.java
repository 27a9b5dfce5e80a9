package dev.synth.examples.threads;

import dev.synth.Range;
import dev.synth.Shared;
import dev.synth.Spec;
import dev.synth.Synthesize;
import dev.synth.ThreadMethod;

/**
 * Inputs: the level comes from the caller, and one result is right for all its values. A low tank
 * is filled first, a high one is drained first, and in between nobody waits.
 */
@Synthesize
@Spec("AG (0 <= level && level <= CAPACITY)")
public final class Tank {
  public static final int CAPACITY = 10;
  public static final int BATCH = 4;

  @Shared
  @Range(min = 0, max = CAPACITY)
  private int level;

  public Tank(int level) {
    this.level = level;
  }

  @ThreadMethod
  public void fill() {
    level += BATCH;
  }

  @ThreadMethod
  public void drain() {
    level -= BATCH;
  }

  public int level() {
    return level;
  }

  public static void main(String[] args) throws InterruptedException {
    Tank tank = new Tank(args.length == 0 ? 1 : Integer.parseInt(args[0]));
    Thread pump = new Thread(tank::fill);
    pump.start();
    tank.drain();
    pump.join();
    System.out.println("level " + tank.level());
  }
}
