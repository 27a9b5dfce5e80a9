package dev.synth.processor.diagnostic;

/** The work outgrew its {@link Budget}. The message names the limit and how to raise it. */
public final class LimitExceeded extends RuntimeException {
  private static final long serialVersionUID = 1;

  /** What ran out. */
  public enum Resource {
    STATES,
    TIME,
    MEMORY
  }

  private final Resource resource;

  public LimitExceeded(Resource resource, String message) {
    super(message, null, false, false);
    this.resource = resource;
  }

  public Resource resource() {
    return resource;
  }
}
