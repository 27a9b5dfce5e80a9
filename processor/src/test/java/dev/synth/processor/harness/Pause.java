package dev.synth.processor.harness;

import java.util.concurrent.Semaphore;
import org.jspecify.annotations.Nullable;

/** Opaque code that lasts until the test ends it. */
public final class Pause implements Runnable {
  public static final Runnable NONE = () -> {};

  private final Semaphore over = new Semaphore(0);
  private volatile @Nullable RuntimeException failure;

  @Override
  public void run() {
    over.acquireUninterruptibly();
    over.release();
    RuntimeException thrown = failure;
    if (thrown != null) {
      throw thrown;
    }
  }

  public void end() {
    over.release();
  }

  public void fail(RuntimeException thrown) {
    failure = thrown;
    end();
  }
}
