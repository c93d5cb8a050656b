package dev.cordwood.internal;

import dev.cordwood.LoggerTree;

/** The service through which logging-config sets up the default tree, at the first logger. */
public interface Configurator {
  /**
   * Finds a config and applies it, reporting its own errors. Returns false if there is none. The
   * core applies {@code CORDWOOD_LEVEL} afterwards.
   */
  boolean discover(LoggerTree tree);
}
