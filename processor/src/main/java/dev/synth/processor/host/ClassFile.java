package dev.synth.processor.host;

import java.io.IOException;

/**
 * A class file that javac has just generated. A build tool may not get it at all until it is either
 * replaced or kept.
 */
public interface ClassFile {
  byte[] read() throws IOException;

  /** Call it only after {@link #read}. */
  void replace(byte[] bytes) throws IOException;

  /** Leaves it as javac made it. */
  void keep() throws IOException;
}
