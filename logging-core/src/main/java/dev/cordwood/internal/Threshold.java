package dev.cordwood.internal;

/** The lowest level that a logger lets through: all that a disabled call reads. */
public class Threshold {
  private volatile int lowest;

  protected Threshold() {}

  public final boolean admits(int level) {
    return level >= lowest;
  }

  protected final void admitFrom(int level) {
    lowest = level;
  }
}
